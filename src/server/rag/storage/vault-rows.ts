import type { Statements } from '../../storage/statements';

export interface EncryptedValue {
  readonly id: string;
  readonly content: Buffer;
}

export interface FoundValue extends EncryptedValue {
  readonly hash: number;
}

/** A document holds a value. `owner` is the id of the person whom it belongs to there, or empty. */
export interface ValueUse {
  readonly document: number;
  readonly id: string;
  readonly owner: string;
}

/** One collection's encrypted values, the keyed hashes that find them, and the documents that use them. */
export class VaultRows {
  constructor(
    private readonly sql: Statements,
    private readonly collection: number,
  ) {}

  /** Those of the hashes that are stored, as they are or plus one. */
  async present(hashes: readonly number[]): Promise<Set<number>> {
    const select = `select value from ${this.sql.list('bigint')} where (select 1 from rag_value_keys
      where collection = $2 and hash between item.value and item.value + 1 limit 1) = 1`;
    return new Set((await this.sql.over<{ value: number }>(hashes, select, this.collection)).map(({ value }) => value));
  }

  /** The values under each hash: all of them, or only `limit` for each. */
  find(hashes: readonly number[], limit?: number): Promise<FoundValue[]> {
    const { sql, collection } = this;
    const select = `select item.value as hash, v.id, v.content from ${sql.list('bigint')}`;
    if (limit === undefined && !sql.isPostgres) {
      // A subquery would make SQLite build a temporary table for each hash.
      const joined = `cross join rag_value_keys k cross join rag_values v
        where k.collection = $2 and k.hash = item.value and v.collection = $2 and v.id = k.id`;
      return sql.over(hashes, `${select} ${joined}`, collection);
    }
    const ids = 'select id from rag_value_keys where collection = $2 and hash = item.value limit $3';
    const among = sql.isPostgres ? `= any(array(${ids}))` : `in (${ids})`;
    return sql.over(
      hashes,
      `${select} cross join rag_values v where v.collection = $2 and v.id ${among}`,
      collection,
      limit ?? null,
    );
  }

  withIds(ids: readonly string[]): Promise<EncryptedValue[]> {
    const select = `select id, content from rag_values where id ${this.sql.among('text')} and collection = $2`;
    return this.sql.over(ids, select, this.collection);
  }

  async add(values: readonly (EncryptedValue & { hashes: readonly number[] })[]): Promise<void> {
    const { sql, collection } = this;
    await sql.over(
      values.map(({ id, content }) => [collection, id, content.toString('hex')]),
      `insert into rag_values (collection, id, content) ${sql.rows('bigint', 'text', 'bytes')}`,
    );
    await sql.over(
      values.flatMap(({ id, hashes }) => hashes.map((hash) => [collection, hash, id])),
      `insert into rag_value_keys (collection, hash, id) ${sql.rows('bigint', 'bigint', 'text')}`,
    );
  }

  async remove(values: readonly { id: string; hashes: readonly number[] }[]): Promise<void> {
    const { sql, collection } = this;
    const ids = values.map(({ id }) => id);
    await sql.over(
      values.flatMap(({ id, hashes }) => hashes.map((hash) => [collection, hash, id])),
      `delete from rag_value_keys where (collection, hash, id) in (${sql.rows('bigint', 'bigint', 'text')})`,
    );
    await sql.over(ids, `delete from rag_values where id ${sql.among('text')} and collection = $2`, collection);
    await sql.over(ids, `delete from rag_value_uses where id ${sql.among('text')} and collection = $2`, collection);
  }

  /** A mark is a hash that leads to no value, only to a label. */
  async addMarks(marks: readonly (readonly [hash: number, label: string])[]): Promise<void> {
    await this.sql.over(
      marks.map((mark) => [this.collection, ...mark]),
      `insert into rag_value_keys (collection, hash, id)
       ${this.sql.rows('bigint', 'bigint', 'text')} where true on conflict do nothing`,
    );
  }

  async marks(hashes: readonly number[]): Promise<Map<number, string>> {
    const select = `select hash, id from rag_value_keys where hash ${this.sql.among('bigint')} and collection = $2`;
    const rows = await this.sql.over<{ hash: number; id: string }>(hashes, select, this.collection);
    return new Map(rows.map(({ hash, id }) => [hash, id]));
  }

  async addUses(uses: readonly ValueUse[]): Promise<void> {
    await this.sql.over(
      uses.map(({ document, id, owner }) => [document, this.collection, id, owner]),
      `insert into rag_value_uses (document, collection, id, owner)
       ${this.sql.rows('bigint', 'bigint', 'text', 'text')} where true on conflict do nothing`,
    );
  }

  usesIn(documents: readonly number[]): Promise<ValueUse[]> {
    const select = `select document, id, owner from rag_value_uses where document ${this.sql.among('bigint')}`;
    return this.sql.over(documents, select);
  }

  usesOf(ids: readonly string[]): Promise<ValueUse[]> {
    const select = `select document, id, owner from rag_value_uses where id ${this.sql.among('text')} and collection = $2`;
    return this.sql.over(ids, select, this.collection);
  }

  /** The uses of these values in these documents that have an owner. */
  owned(pairs: readonly (readonly [document: number, id: string])[]): Promise<ValueUse[]> {
    const select = `select u.document, u.id, u.owner from (${this.sql.rows('bigint', 'text')}) item
      cross join rag_value_uses u where u.document = item.c0 and u.id = item.c1 and u.owner <> ''`;
    return this.sql.over(pairs, select);
  }

  async unused(ids: readonly string[]): Promise<string[]> {
    const select = `select value from ${this.sql.list('text')}
      where (select 1 from rag_value_uses where collection = $2 and id = item.value limit 1) is null`;
    return (await this.sql.over<{ value: string }>(ids, select, this.collection)).map(({ value }) => value);
  }
}
