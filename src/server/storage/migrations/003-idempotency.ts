import type { Migration } from '../database';

interface IdempotencyRow {
  /** A keyed hash of the credential and its Idempotency-Key. */
  id: Buffer;
  /** Names the request that wrote the row. */
  owner: string;
  /** Encrypted. Null while that request is running. */
  record: Buffer | null;
  expires_at: number;
}

declare module '../database' {
  interface Tables {
    idempotency: IdempotencyRow;
  }
}

export const idempotency: Migration = async ({ schema }, kind) => {
  const bytes = kind === 'postgres' ? 'bytea' : 'blob';
  await schema
    .createTable('idempotency')
    .addColumn('id', bytes, (column) => column.primaryKey())
    .addColumn('owner', 'text', (column) => column.notNull())
    .addColumn('record', bytes)
    .addColumn('expires_at', 'bigint', (column) => column.notNull())
    .execute();
  await schema.createIndex('idempotency_expiry').on('idempotency').column('expires_at').execute();
};
