import type { DatabaseConnection, Dialect } from 'kysely';
import type { DatabaseKind } from '../database';

/** One caller's use of the database, from a single statement to a transaction. */
export interface Lease extends Pick<DatabaseConnection, 'executeQuery'> {
  begin(durable: boolean): Promise<void>;
  commit(): Promise<void>;
  /** Never fails: a connection that cannot roll back is not used again. */
  rollback(): Promise<void>;
  release(): void;
}

/** What differs between SQLite and PostgreSQL. Its errors are the driver's own, and may quote data. */
export interface Backend {
  readonly kind: DatabaseKind;
  readonly syntax: Omit<Dialect, 'createDriver'>;
  lease(): Promise<Lease>;
  /** Clears what was deleted out of the write-ahead log. It fails if another process keeps that in use. */
  emptyLog(): Promise<void>;
  close(): Promise<void>;
}
