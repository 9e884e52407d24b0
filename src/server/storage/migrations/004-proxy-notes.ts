import type { Migration } from '../database';

interface ProxyNoteRow {
  /** A keyed hash of the note's key. */
  id: Buffer;
  /** Encrypted. */
  note: Buffer;
  expires_at: number;
}

declare module '../database' {
  interface Tables {
    proxy_notes: ProxyNoteRow;
  }
}

export const proxyNotes: Migration = async ({ schema }, kind) => {
  const bytes = kind === 'postgres' ? 'bytea' : 'blob';
  await schema
    .createTable('proxy_notes')
    .addColumn('id', bytes, (column) => column.primaryKey())
    .addColumn('note', bytes, (column) => column.notNull())
    .addColumn('expires_at', 'bigint', (column) => column.notNull())
    .execute();
  await schema.createIndex('proxy_notes_expiry').on('proxy_notes').column('expires_at').execute();
};
