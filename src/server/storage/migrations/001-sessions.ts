import { sql } from 'kysely';
import type { Migration } from '../database';

declare module '../database' {
  interface Tables {
    data_key: { id: number; wrapped: Buffer };
    /** `head` holds the settings, and vouches for the last change. */
    sessions: { id_hash: Buffer; expires_at: number; head: Buffer };
    /** Position 0 is the session as it was made. Rows are never updated. */
    session_changes: { id_hash: Buffer; position: number; content: Buffer };
  }
}

export const sessions: Migration = async ({ schema }, kind) => {
  const bytes = kind === 'postgres' ? sql`bytea` : sql`blob`;
  await schema
    .createTable('data_key')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('wrapped', bytes, (column) => column.notNull())
    .execute();
  await schema
    .createTable('sessions')
    .addColumn('id_hash', bytes, (column) => column.primaryKey())
    .addColumn('expires_at', 'bigint', (column) => column.notNull())
    .addColumn('head', bytes, (column) => column.notNull())
    .execute();
  await schema.createIndex('sessions_by_expiry').on('sessions').column('expires_at').execute();
  await schema
    .createTable('session_changes')
    .addColumn('id_hash', bytes, (column) => column.notNull().references('sessions.id_hash').onDelete('cascade'))
    .addColumn('position', 'integer', (column) => column.notNull())
    .addColumn('content', bytes, (column) => column.notNull())
    .addPrimaryKeyConstraint('session_changes_key', ['id_hash', 'position'])
    .execute();
};
