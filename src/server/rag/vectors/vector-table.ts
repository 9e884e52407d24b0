import { sql, type RawBuilder } from 'kysely';
import { SettingsError } from '../../../common';
import { DatabaseFault } from '../../storage/connections/backend';
import type { Database, DatabaseKind, Queries } from '../../storage/database';
import type { SemanticIndex } from './semantic-index';

// Any number will do, as long as every release uses the same.
const TABLE_LOCK = 0x76656373;
const ROWS_PER_INSERT = 50;
const NOT_PERMITTED = '42501';

interface Dialect {
  value(vector: Float32Array): RawBuilder<unknown>;
  distanceTo(value: RawBuilder<unknown>): RawBuilder<unknown>;
  /** One parameter, however many ids there are. */
  listOf(ids: readonly number[]): RawBuilder<unknown>;
}

const DIALECTS: Record<DatabaseKind, Dialect> = {
  sqlite: {
    value: ({ buffer, byteOffset, byteLength }) => sql`${Buffer.from(buffer, byteOffset, byteLength)}`,
    distanceTo: (value) => sql`vector_distance_cos(embedding, ${value})`,
    listOf: (ids) => sql`select value from json_each(${JSON.stringify(ids)})`,
  },
  postgres: {
    value: (vector) => sql`${`[${vector.join()}]`}::vector`,
    distanceTo: (value) => sql`embedding <=> ${value}`,
    listOf: (ids) => sql`select unnest(${ids}::bigint[])`,
  },
};

async function enablePgvector(queries: Queries): Promise<void> {
  const { rows } = await sql`select 1 from pg_available_extensions where name = 'vector'`.execute(queries);
  if (rows.length === 0) {
    throw new SettingsError('rag.embeddings: PostgreSQL has no pgvector. Install that extension, or set this to none.');
  }
  try {
    await sql`create extension if not exists vector`.execute(queries);
  } catch (error) {
    if (!(error instanceof DatabaseFault) || error.reason !== NOT_PERMITTED) throw error;
    throw new SettingsError('rag.embeddings: have a superuser run "create extension vector" in this database.');
  }
}

/** No migration makes it, since PostgreSQL needs pgvector only for this table. */
export function createVectorTable(database: Database): Promise<void> {
  const isPostgres = database.kind === 'postgres';
  return database.transaction(async (queries) => {
    if (isPostgres) {
      await sql`select pg_advisory_xact_lock(${sql.lit(TABLE_LOCK)})`.execute(queries);
      // Even "if not exists" would wait for every ingest of the running nodes.
      if ((await sql`select 1 where to_regclass('rag_vectors') is not null`.execute(queries)).rows.length > 0) return;
      await enablePgvector(queries);
    }
    await sql`create table if not exists rag_vectors (
      chunk ${sql.raw(isPostgres ? 'bigint' : 'integer')} primary key references rag_chunks (id) on delete cascade,
      collection bigint not null,
      space text not null,
      embedding ${sql.raw(isPostgres ? 'vector' : 'blob')} not null
    )`.execute(queries);
    // Kept in the row where it fits: a search reads every vector, and a second table makes that several times slower.
    if (isPostgres) await sql`alter table rag_vectors alter embedding set storage main`.execute(queries);
    await sql`create index if not exists rag_vectors_space on rag_vectors (collection, space)`.execute(queries);
  });
}

/**
 * The search is exact. An approximate index spans all collections, so it would lose the chunks of a small one, and
 * would keep copies of deleted vectors.
 */
export function vectorTable(kind: DatabaseKind, model: string): Pick<SemanticIndex, 'put' | 'nearest'> {
  const dialect = DIALECTS[kind];
  const spaceOf = (vector: Float32Array): string => `${model}:${vector.length}`;
  return {
    async put(queries, collection, vectors) {
      for (let start = 0; start < vectors.length; start += ROWS_PER_INSERT) {
        const rows = vectors
          .slice(start, start + ROWS_PER_INSERT)
          .map(({ chunk, vector }) => sql`(${chunk}, ${collection}, ${spaceOf(vector)}, ${dialect.value(vector)})`);
        await sql`insert into rag_vectors (chunk, collection, space, embedding) values ${sql.join(rows)}
          on conflict (chunk) do update set space = excluded.space, embedding = excluded.embedding`.execute(queries);
      }
    },

    async nearest(queries, collection, vector, limit, among) {
      const { rows } = await sql<{ chunk: number }>`select chunk from rag_vectors
        where collection = ${collection} and space = ${spaceOf(vector)}
        ${among ? sql`and chunk in (${dialect.listOf(among)})` : sql``}
        order by ${dialect.distanceTo(dialect.value(vector))}, chunk limit ${limit}`.execute(queries);
      return rows.map(({ chunk }) => chunk);
    },
  };
}
