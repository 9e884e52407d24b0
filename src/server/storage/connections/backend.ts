import type { DatabaseConnection, Dialect } from 'kysely';
import { CoatcheckError } from '../../../common/errors';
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

/** The database could not do its job. Of the driver's error, which may quote a row or a URL, only the code is kept. */
export class DatabaseFault extends CoatcheckError {
  readonly reason: string;

  constructor(cause: unknown) {
    super('GUARDAI_UNAVAILABLE', 'The database is unavailable. Try again shortly.', { retryAfterSeconds: 1 });
    const code = (cause as { code?: unknown } | undefined)?.code;
    this.reason = typeof code === 'string' && /^[A-Z\d_]{1,40}$/.test(code) ? code : 'NO_ANSWER';
  }
}
