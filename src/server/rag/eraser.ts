import type { Caller } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import type { EntityType } from '../../detection/entities/entity-type';
import { selectTypes } from '../../detection/entities/select-types';
import { splitTitles } from '../../detection/names/lexicon/titles';
import type { Revocation } from '../../engine/revocation/revocation-list';
import { valueForms } from '../../engine/revocation/value-forms';
import { byValue, typesNaming } from '../revocation/revoker';
import type { Queries } from '../storage/database';
import { backfill, byDocument } from './backfill';
import { collectionsOf, openCollection, policyOrDefault, type OpenCollection, type RagParts } from './open-collection';
import { EraseRequest, type EraseResponse } from './rag.schema';
import { withDeleted } from './stored-tokens';
import { formsOf } from './vault/blind-keys';
import { foldName, isLone, type VaultValue } from './vault/value';

const checkRequest = requestChecker(EraseRequest);

/** What is to go from every vault. */
interface Target {
  readonly value: string;
  readonly types: readonly EntityType[];
  readonly forms: readonly string[];
  readonly cascade: boolean;
}

interface Erased {
  readonly collection: string;
  readonly policy: string;
  readonly values: readonly VaultValue[];
  readonly documents: readonly string[];
}

/** Thrown to undo a transaction whose result is all that was wanted. */
class Rehearsal extends Error {
  constructor(readonly erased: Erased[]) {
    super('The erasure was only rehearsed.');
  }
}

/** The spellings of the targets, and the values that belong to those that cascade. */
async function valuesOf({ vault, policy }: OpenCollection, targets: readonly Target[]): Promise<VaultValue[]> {
  const values: VaultValue[] = [];
  for (const { value, forms, cascade } of targets) {
    const found = await vault.find(forms.map((form) => vault.keys.of('form', form)));
    const matching = found.filter((each) => formsOf(each, policy.types).some((form) => forms.includes(form)));
    // Erasing "Julia" does not take everyone who was ever called that.
    const identities = matching.filter(({ fullName }) => !fullName).map(({ identity }) => ({ identity }));
    const own = [...matching, ...(await vault.spellingsOf([...identities, { identity: `person ${foldName(value)}` }]))];
    values.push(...own);
    if (!cascade) continue;
    const ids = new Set(own.map(({ id }) => id));
    const documents = new Set((await vault.rows.usesOf([...ids])).map(({ document }) => document));
    const owned = (await vault.rows.usesIn([...documents])).filter(({ owner }) => ids.has(owner));
    values.push(...(await vault.spellingsOf(await vault.withIds(owned.map(({ id }) => id)))));
  }
  return [...new Map(values.map((each) => [each.id, each])).values()];
}

/** Takes values out of the vault, the chunks, the index and the metadata. Gives the documents that held them. */
async function takeOut({ vault, documents, terms, fields }: OpenCollection, ids: Set<string>): Promise<string[]> {
  const blank = (text: string): string => withDeleted(text, ids);
  const holders = await documents.withIds((await vault.rows.usesOf([...ids])).map(({ document }) => document));
  const chunks = byDocument(await documents.chunks(await documents.chunkIdsOf(holders.map(({ id }) => id))));
  for (const { id, metadata } of holders) {
    const safeMetadata = blank(metadata);
    if (safeMetadata !== metadata) {
      await documents.rewriteMetadata(id, safeMetadata);
      await documents.keepOnlyFields(id, fields.intact(safeMetadata));
    }
    for (const chunk of chunks.get(id) ?? []) {
      const text = blank(chunk.text);
      if (text === chunk.text && (chunk.position > 0 || safeMetadata === metadata)) continue;
      await documents.rewriteChunk(chunk.id, text, terms.ofChunk(text, chunk.position, safeMetadata));
    }
  }
  await vault.remove(ids);
  return holders.map(({ name }) => name).sort();
}

async function eraseIn(open: OpenCollection, targets: Target[]): Promise<Pick<Erased, 'values' | 'documents'>> {
  // A document may show the value where no detector saw it.
  const [{ value, types }] = targets as [Target];
  if (types.length === 1) await backfill(open, [{ value, type: types[0]!.name }], []);
  const values = await valuesOf(open, targets);
  const documents = await takeOut(open, new Set(values.map(({ id }) => id)));
  await open.vault.erased.add([
    ...values,
    ...targets.map((each) => ({ value: each.value, type: each.types[0]!.name })),
  ]);
  return { values, documents };
}

/** Answers an erasure request throughout a tenant. */
export class Eraser {
  constructor(private readonly parts: RagParts) {}

  async erase(caller: Caller, body: unknown): Promise<EraseResponse> {
    const { engine, database, revocations, audit } = this.parts;
    const { entity_type: selector, value, dry_run: isDryRun = false, cascade = true } = checkRequest(body);
    const registry = typesNaming(engine.policyAccess, caller.tenant, selector);
    const { type, ...forms } = byValue(value, selector, registry, '');
    // Its words are looked for in the documents, where a title is anyone's.
    const bare = type === 'person' ? splitTitles(value).name : value;
    const target = { value: bare, cascade, forms: forms.stored, types: selectTypes(registry, selector, 'entity_type') };

    // A value that one collection links to the person goes from the others too.
    const linked = new Map<string, Target>();
    const toRevoke: Revocation[] = [{ ...forms, cascade }];
    for (const { values } of await this.inEachCollection(caller, [target], true)) {
      for (const each of values.filter((found) => !isLone(found) && !found.fullName)) {
        const entityType = registry.get(each.type);
        // Not its loose forms, or a street that was found without its town would take that street in every town.
        const exact = valueForms(each.value, entityType);
        toRevoke.push({ ...exact, cascade });
        if (!entityType) continue;
        linked.set(each.identity, { value: each.value, types: [entityType], forms: exact.stored, cascade: false });
      }
    }
    // Revoked first: if the rest fails, nothing comes back, and the request can be sent again.
    const revoked = isDryRun ? 0 : await revocations.add(caller.tenant, toRevoke);
    const erased = await this.inEachCollection(caller, [target, ...linked.values()], isDryRun);

    const count = (some: readonly Erased[]): number => some.reduce((sum, { values }) => sum + values.length, 0);
    const documents = erased.reduce((sum, each) => sum + each.documents.length, 0);
    audit.record('rag_erase', caller, { type, dry_run: isDryRun, revoked, values: count(erased), documents });
    if (!isDryRun) await database.emptyLog();
    const visible = erased.filter(({ policy }) => caller.policies?.includes(policy) ?? true);
    const collections = visible.map((each) => ({ collection: each.collection, document_ids: [...each.documents] }));
    return { dry_run: isDryRun, values: count(visible), collections };
  }

  /** One transaction, so that a failure erases nothing, and the receipt of the next try is whole. */
  private inEachCollection(caller: Caller, targets: Target[], isRehearsal: boolean): Promise<Erased[]> {
    const { engine, database } = this.parts;
    const work = async (queries: Queries): Promise<Erased[]> => {
      const collections = collectionsOf(database, queries, caller);
      const erased: Erased[] = [];
      // The names are sorted, so two erasures cannot deadlock.
      for (const name of await collections.names()) {
        const collection = (await collections.lock(name))!;
        const open = openCollection(database, queries, collection, policyOrDefault(engine, collection));
        const { values, documents } = await eraseIn(open, targets);
        await collections.save(collection);
        if (values.length > 0) erased.push({ collection: name, policy: collection.policy, values, documents });
      }
      if (isRehearsal) throw new Rehearsal(erased);
      return erased;
    };
    return database.transaction(work, { durable: true }).catch((error: unknown) => {
      if (error instanceof Rehearsal) return error.erased;
      throw error;
    });
  }
}
