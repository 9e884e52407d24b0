import { append, CoatcheckError } from '../../../common';
import type { TypeRegistry } from '../../../detection/entities/type-registry';
import { tokenId } from '../../../engine/tokens/token';
import type { DataKey } from '../../storage/database';
import type { Part } from '../draft';
import type { Collection } from '../storage/collection-rows';
import type { EncryptedValue, VaultRows } from '../storage/vault-rows';
import { BlindKeys } from './blind-keys';
import { Candidates } from './candidates';
import { ErasedValues } from './erased-values';
import { tokenKey, type StoredValue, type Value, type VaultValue } from './value';

/** An id has seven digits at most. Those above this one are for a query's own session. */
export const LAST_VAULT_NUMBER = 7_999_999;

/** One collection's values. It never reads more of them than a text may hold. */
export class Vault {
  readonly keys: BlindKeys;
  readonly erased: ErasedValues;
  private readonly candidates: Candidates;

  constructor(
    readonly rows: VaultRows,
    private readonly key: DataKey,
    private readonly collection: Collection,
    private readonly types: TypeRegistry,
  ) {
    this.keys = new BlindKeys(key, collection.id);
    this.erased = new ErasedValues(rows, this.keys, collection);
    this.candidates = new Candidates(rows, this.keys, (row) => this.open(row));
  }

  /** The values that may stand in these texts, whether or not a detector sees them. */
  candidatesIn(parts: readonly Part[]): Promise<VaultValue[]> {
    const views = parts.flatMap(({ scanned }) => scanned.flatMap((each) => each.views));
    return this.candidates.in(views.map(({ text }) => text));
  }

  async find(hashes: readonly number[], limit?: number): Promise<VaultValue[]> {
    return this.opened(await this.rows.find([...new Set(hashes)], limit));
  }

  /** Every spelling of these values. */
  async spellingsOf(values: Iterable<Pick<Value, 'identity'>>): Promise<VaultValue[]> {
    const identities = new Set(Array.from(values, ({ identity }) => identity));
    const found = await this.find([...identities].map((identity) => this.keys.of('identity', identity)));
    return found.filter(({ identity }) => identities.has(identity));
  }

  async withIds(ids: Iterable<string>): Promise<StoredValue[]> {
    return this.opened(await this.rows.withIds([...new Set(ids)]));
  }

  /** The stored value for each that has one. `atHand` are stored values that have been read already. */
  async match(values: ReadonlyMap<string, Value>, atHand: readonly VaultValue[]): Promise<Map<string, VaultValue>> {
    const byKey = new Map<string, VaultValue[]>();
    const matches = new Map<string, VaultValue>();
    const matchWith = (stored: readonly VaultValue[]): void => {
      for (const each of stored) append(byKey, tokenKey(each), each);
      for (const [id, value] of values) {
        const fitting = byKey.get(tokenKey(value))?.filter((each) => this.mayStandFor(each, value)) ?? [];
        const best = fitting.find(({ type }) => type === value.type) ?? fitting[0];
        if (best) matches.set(id, best);
      }
    };
    matchWith(atHand);
    const unsure = [...values].filter(([id, { type }]) => matches.get(id)?.type !== type).map(([, value]) => value);
    if (unsure.length > 0) matchWith(await this.spellingsOf(unsure));
    return matches;
  }

  /** Gives each its lasting token, and stores the new ones. The collection must be locked, and saved afterwards. */
  async issue(
    values: ReadonlyMap<string, Value>,
    atHand: readonly VaultValue[],
  ): Promise<{ issued: Map<string, VaultValue>; added: VaultValue[] }> {
    const issued = await this.match(values, atHand);
    const added: StoredValue[] = [];
    for (const [draftId, value] of values) {
      if (issued.has(draftId)) continue;
      added.push({ ...value, id: this.nextId(value.type), hashes: this.keys.allOf(value, this.types) });
      issued.set(draftId, added.at(-1)!);
    }
    const encrypted = (each: StoredValue): Buffer => this.key.encrypt(JSON.stringify(each), this.bindingOf(each.id));
    await this.rows.add(added.map((each) => ({ id: each.id, hashes: each.hashes, content: encrypted(each) })));
    for (const each of added) this.candidates.added(each);
    return { issued, added };
  }

  async remove(ids: Iterable<string>): Promise<void> {
    const values = await this.withIds(ids);
    if (values.length > 0) this.candidates.forget();
    await this.rows.remove(values);
  }

  /** A number first seen as an order and then as an SSN must not restore as freely as an order. */
  private mayStandFor(stored: Value, value: Value): boolean {
    const [old, current] = [this.types.get(stored.type), this.types.get(value.type)!];
    return old !== undefined && (current.level > 1 || old.level === 1);
  }

  private nextId(type: string): string {
    const { prefix } = this.types.get(type)!;
    const { counters } = this.collection;
    const number = (Object.hasOwn(counters, prefix) ? counters[prefix]! : 0) + 1;
    if (number > LAST_VAULT_NUMBER) {
      const message = `The collection has used up its ${LAST_VAULT_NUMBER} tokens for ${type}. Start another.`;
      throw new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', message);
    }
    counters[prefix] = number;
    return tokenId(prefix, number);
  }

  private opened(rows: readonly EncryptedValue[]): StoredValue[] {
    return [...new Map(rows.map((row) => [row.id, row])).values()].map((row) => this.open(row));
  }

  private open({ id, content }: EncryptedValue): StoredValue {
    const json = this.key.decrypt(content, this.bindingOf(id));
    if (json === undefined) throw new CoatcheckError('GUARDAI_INTERNAL_ERROR', 'A value in the vault is damaged.');
    return JSON.parse(json) as StoredValue;
  }

  private bindingOf(id: string): string[] {
    return ['rag_values', this.collection.tenant, String(this.collection.id), id];
  }
}
