import { sql } from 'kysely';
import type { Migration } from '../database';

// Rows of these tables are read and written in bulk, by the classes in ../rag.
const tables = (id: string, bytes: string, keyed: string): string[] => [
  `create table rag_collections (id ${id}, tenant text not null, name text not null, policy text not null,
    counters text not null, chunks bigint not null, unique (tenant, name))`,
  `create table rag_documents (id ${id}, collection bigint not null references rag_collections (id) on delete cascade,
    name text not null, metadata text not null, unique (collection, name))`,
  `create table rag_chunks (id ${id}, collection bigint not null,
    document bigint not null references rag_documents (id) on delete cascade,
    position integer not null, content text not null, terms text not null)`,
  'create index rag_chunks_by_document on rag_chunks (document)',
  `create table rag_fields (document bigint not null references rag_documents (id) on delete cascade,
    field text not null, hash text not null, primary key (document, hash)) ${keyed}`,
  'create index rag_fields_by_hash on rag_fields (hash)',
  `create table rag_values (collection bigint not null references rag_collections (id) on delete cascade,
    id text not null, content ${bytes} not null, primary key (collection, id)) ${keyed}`,
  `create table rag_value_keys (collection bigint not null references rag_collections (id) on delete cascade,
    hash bigint not null, id text not null, primary key (collection, hash, id)) ${keyed}`,
  `create table rag_value_uses (document bigint not null references rag_documents (id) on delete cascade,
    collection bigint not null, id text not null, owner text not null, primary key (document, id, owner)) ${keyed}`,
  'create index rag_value_uses_by_value on rag_value_uses (collection, id)',
];

const INDEX_NEW = 'insert into rag_search (rowid, terms) values (new.id, new.terms);';
const DROP_OLD = "insert into rag_search (rag_search, rowid, terms) values ('delete', old.id, old.terms);";

const SQLITE = [
  ...tables('integer primary key autoincrement', 'blob', 'without rowid'),
  "create virtual table rag_search using fts5 (terms, content = 'rag_chunks', content_rowid = 'id', tokenize = 'ascii')",
  // Otherwise a deleted chunk's terms stay in the index until their segment is next merged.
  "insert into rag_search (rag_search, rank) values ('secure-delete', 1)",
  `create trigger rag_chunk_added after insert on rag_chunks begin ${INDEX_NEW} end`,
  `create trigger rag_chunk_removed after delete on rag_chunks begin ${DROP_OLD} end`,
  `create trigger rag_chunk_changed after update of terms on rag_chunks begin ${DROP_OLD} ${INDEX_NEW} end`,
];

const POSTGRES = [
  ...tables('bigint generated always as identity primary key', 'bytea', ''),
  "alter table rag_chunks add search tsvector generated always as (to_tsvector('simple', terms)) stored",
  // Every search reads the whole list of pending entries, so it is kept short.
  'create index rag_search on rag_chunks using gin (search) with (gin_pending_list_limit = 128)',
];

export const rag: Migration = async (queries, kind) => {
  for (const statement of kind === 'postgres' ? POSTGRES : SQLITE) await sql.raw(statement).execute(queries);
};
