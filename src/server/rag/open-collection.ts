import { invalidInput, notFound, type Caller } from '../../common';
import type { Engine } from '../../engine/engine';
import type { Policy } from '../../engine/policy/policy';
import type { RevocationList } from '../../engine/revocation/revocation-list';
import type { Database, Queries } from '../storage/database';
import { Statements } from '../storage/statements';
import type { AuditTrail } from '../telemetry/audit';
import { FieldHashes } from './metadata';
import { Terms } from './search/terms';
import { CollectionRows, type Collection } from './storage/collection-rows';
import { DocumentRows } from './storage/document-rows';
import { SearchRows } from './storage/search-rows';
import { VaultRows } from './storage/vault-rows';
import { Vault } from './vault/vault';
import type { SemanticIndex } from './vectors/semantic-index';

export interface RagParts {
  readonly engine: Pick<
    Engine,
    'transformer' | 'rehydrator' | 'files' | 'sessions' | 'policies' | 'policyAccess' | 'limits'
  >;
  readonly database: Database;
  readonly revocations: RevocationList;
  readonly audit: AuditTrail;
  readonly semantic?: SemanticIndex;
}

/** All that belongs to one collection, within a transaction or outside of one. */
export interface OpenCollection {
  readonly collection: Collection;
  readonly policy: Policy;
  readonly documents: DocumentRows;
  readonly index: SearchRows;
  readonly vault: Vault;
  readonly terms: Terms;
  readonly fields: FieldHashes;
}

/** PostgreSQL can store neither a NUL nor half a character. */
export function storableName(name: string, field: string): string {
  if (/[\p{Cc}\p{Cs}]/u.test(name)) throw invalidInput(`${field} must not hold control characters.`);
  return name;
}

export const collectionName = ({ collection = 'default' }: { collection?: string }): string =>
  storableName(collection, 'collection');

export const collectionsOf = ({ kind }: Database, queries: Queries, { tenant }: Caller): CollectionRows =>
  new CollectionRows(new Statements(queries, kind), tenant);

export function existing(collection: Collection | undefined): Collection {
  if (!collection?.policy) throw notFound('No such collection.');
  return collection;
}

/** The name of the policy to use. A collection keeps the one that it began with. */
export function policyNameOf(
  { policyAccess }: RagParts['engine'],
  caller: Caller,
  stored?: Collection,
  requested?: string,
): string {
  const name = policyAccess.nameFor(caller, requested ?? (stored?.policy || undefined));
  if (!stored?.policy || name === stored.policy) return name;
  policyAccess.nameFor(caller, stored.policy);
  throw invalidInput(`policy must be left out or be "${stored.policy}", which is the collection's policy.`);
}

/** For removing, which must work even if the collection's policy is gone. */
export const policyOrDefault = (engine: RagParts['engine'], { policy, tenant }: Collection): Policy =>
  engine.policies.find(policy, tenant) ?? engine.policyAccess.policyFor({ tenant });

export function openCollection(
  { kind, key }: Database,
  queries: Queries,
  collection: Collection,
  policy: Policy,
): OpenCollection {
  const sql = new Statements(queries, kind);
  const { id } = collection;
  return {
    collection,
    policy,
    documents: new DocumentRows(sql, collection),
    index: new SearchRows(sql, id),
    vault: new Vault(new VaultRows(sql, id), key, collection, policy.types),
    terms: new Terms(id),
    fields: new FieldHashes(key, id),
  };
}

export const chunkIdOf = (row: number): string => `chunk-${row}`;

export const rowOfChunk = (chunkId: string): number => Number(/^chunk-([1-9]\d{0,14})$/.exec(chunkId)?.[1] ?? 0);
