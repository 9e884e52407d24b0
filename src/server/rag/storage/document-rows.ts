import { chunksOf } from '../../../common';
import type { Statements } from '../../storage/statements';
import type { Collection } from './collection-rows';

export interface StoredChunk {
  readonly id: number;
  readonly document: number;
  readonly position: number;
  readonly text: string;
  readonly terms: string;
}

export interface StoredDocument {
  readonly id: number;
  readonly name: string;
  /** Safe text, as JSON. */
  readonly metadata: string;
}

/** Keyed hashes of a metadata field's name, and of its name and value. */
export type Field = readonly [field: string, hash: string];

// Indexing is the slowest part of a write.
const CHUNKS_PER_STATEMENT = 200;

/** One collection's documents and chunks. Text is stored as a JSON string, since PostgreSQL takes no NUL. */
export class DocumentRows {
  constructor(
    private readonly sql: Statements,
    private readonly collection: Collection,
  ) {}

  named(names: readonly string[]): Promise<StoredDocument[]> {
    return this.select(names, `name ${this.sql.among('text')}`);
  }

  withIds(ids: readonly number[]): Promise<StoredDocument[]> {
    return this.select([...new Set(ids)], `id ${this.sql.among('bigint')}`);
  }

  async allIds(): Promise<number[]> {
    const select = 'select id from rag_documents where collection = $1';
    return (await this.sql.run<{ id: number }>(select, this.collection.id)).map(({ id }) => id);
  }

  async add(name: string, metadata: string, fields: readonly Field[]): Promise<number> {
    const { sql, collection } = this;
    const insert = 'insert into rag_documents (collection, name, metadata) values ($1, $2, $3) returning id';
    const { id } = (await sql.run<{ id: number }>(insert, collection.id, name, metadata))[0]!;
    const rows = fields.map((field) => [id, ...field]);
    await sql.over(rows, `insert into rag_fields (document, field, hash) ${sql.rows('bigint', 'text', 'text')}`);
    return id;
  }

  /** Gives their ids, in order. */
  async addChunks(document: number, chunks: readonly { text: string; terms: string }[]): Promise<number[]> {
    const { sql, collection } = this;
    const rows = chunks.map(({ text, terms }, i) => [collection.id, document, i, JSON.stringify(text), terms]);
    const insert = `insert into rag_chunks (collection, document, position, content, terms)
      ${sql.rows('bigint', 'bigint', 'bigint', 'text', 'text')} returning id, position`;
    const ids: number[] = [];
    for (const slice of chunksOf(rows, CHUNKS_PER_STATEMENT)) {
      for (const { id, position } of await sql.over<StoredChunk>(slice, insert)) ids[position] = id;
    }
    collection.chunks += chunks.length;
    return ids;
  }

  async chunks(ids: readonly number[]): Promise<StoredChunk[]> {
    const select = `select id, document, position, content as text, terms from rag_chunks
      where id ${this.sql.among('bigint')} and collection = $2`;
    const rows = await this.sql.over<StoredChunk>(ids, select, this.collection.id);
    return rows.map((row) => ({ ...row, text: JSON.parse(row.text) as string }));
  }

  async chunkIdsOf(documents: readonly number[]): Promise<number[]> {
    const select = `select id from rag_chunks where document ${this.sql.among('bigint')}`;
    return (await this.sql.over<{ id: number }>(documents, select)).map(({ id }) => id);
  }

  async rewriteChunk(id: number, text: string, terms: string): Promise<void> {
    await this.sql.run('update rag_chunks set content = $1, terms = $2 where id = $3', JSON.stringify(text), terms, id);
  }

  async rewriteMetadata(id: number, metadata: string): Promise<void> {
    await this.sql.run('update rag_documents set metadata = $1 where id = $2', metadata, id);
  }

  async keepOnlyFields(id: number, fields: readonly string[]): Promise<void> {
    const remove = `delete from rag_fields where not (field ${this.sql.among('text')}) and document = $2`;
    await this.sql.run(remove, JSON.stringify(fields), id);
  }

  async remove(documents: readonly number[]): Promise<void> {
    const among = this.sql.among('bigint');
    const chunks = await this.chunkIdsOf(documents);
    for (const slice of chunksOf(chunks, CHUNKS_PER_STATEMENT)) {
      await this.sql.over(slice, `delete from rag_chunks where id ${among}`);
    }
    await this.sql.over(documents, `delete from rag_documents where id ${among}`);
    this.collection.chunks -= chunks.length;
  }

  private select(items: readonly unknown[], condition: string): Promise<StoredDocument[]> {
    // The plus keeps SQLite from walking all of the collection's documents for a few ids.
    const collection = condition.startsWith('id') ? '+collection' : 'collection';
    const select = `select id, name, metadata from rag_documents where ${condition} and ${collection} = $2`;
    return this.sql.over(items, select, this.collection.id);
  }
}
