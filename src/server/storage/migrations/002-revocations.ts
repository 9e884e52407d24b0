import { sql } from 'kysely';
import type { Migration } from '../database';

export interface RevocationRow {
  readonly tenant: string;
  /** The keyed hash of one form of a revoked value. */
  readonly hash: string;
  readonly cascades: 0 | 1;
  /** A value has a row for each of its forms, and one of them counts. */
  readonly counted: 0 | 1;
}

declare module '../database' {
  interface Tables {
    revocations: RevocationRow;
  }
}

export const revocations: Migration = async (queries, kind) => {
  const table = queries.schema
    .createTable('revocations')
    .addColumn('tenant', 'text', (column) => column.notNull())
    // Bytewise order is faster than a locale's, and survives an upgrade of the operating system.
    .addColumn('hash', kind === 'postgres' ? sql`text collate "C"` : 'text', (column) => column.notNull())
    .addColumn('cascades', 'smallint', (column) => column.notNull())
    .addColumn('counted', 'smallint', (column) => column.notNull())
    .addPrimaryKeyConstraint('revocations_key', ['tenant', 'hash']);
  await (kind === 'sqlite' ? table.modifyEnd(sql`without rowid`) : table).execute();
};
