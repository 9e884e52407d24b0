import { sql } from 'kysely';
import type { Migration } from '../database';

interface CustomEntityRow {
  tenant: string;
  id: string;
  /** That of the write that made the row. */
  stamp: string;
  /** Encrypted. */
  entity: Buffer;
}

declare module '../database' {
  interface Tables {
    custom_entities: CustomEntityRow;
    /** One row, new at each write. It is random, since a counter would repeat itself after a restored backup. */
    custom_entities_version: { stamp: string };
  }
}

export const customEntities: Migration = async (queries, kind) => {
  await queries.schema
    .createTable('custom_entities')
    .addColumn('tenant', 'text', (column) => column.notNull())
    .addColumn('id', 'text', (column) => column.notNull())
    .addColumn('stamp', 'text', (column) => column.notNull())
    .addColumn('entity', kind === 'postgres' ? 'bytea' : 'blob', (column) => column.notNull())
    .addPrimaryKeyConstraint('custom_entities_key', ['tenant', 'id'])
    .execute();
  await queries.schema
    .createTable('custom_entities_version')
    .addColumn('stamp', 'text', (column) => column.primaryKey())
    .execute();
  await sql`insert into custom_entities_version (stamp) values ('')`.execute(queries);
};
