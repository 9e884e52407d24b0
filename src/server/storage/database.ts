import type { Kysely } from 'kysely';

/** Each feature adds its own tables to this, beside its migration. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

export type DatabaseKind = 'sqlite' | 'postgres';

export type Queries = Kysely<Tables>;

/** The one key for all stored data. The session secrets wrap it, so rotating them changes no row. */
export interface DataKey {
  /** The result opens only with the same `binding`: name the table, the tenant and the row. */
  encrypt(plaintext: string, binding: readonly string[]): Buffer;
  decrypt(envelope: Uint8Array, binding: readonly string[]): string | undefined;
  /** A keyed hash of 32 bytes, for finding a row without storing what names it. */
  hash(parts: readonly string[]): Buffer;
}

export interface Database {
  readonly kind: DatabaseKind;
  readonly key: DataKey;
  /** A database that is down, stalled or full gives GUARDAI_UNAVAILABLE. The work's own errors pass through. */
  run<T>(work: (queries: Queries) => Promise<T>): Promise<T>;
  /** The same, all or nothing. With `durable`, it also outlives a power cut once it has resolved. */
  transaction<T>(work: (queries: Queries) => Promise<T>, options?: { durable?: boolean }): Promise<T>;
  /** From now on, removes the rows whose `expires_at` (milliseconds since 1970) has passed. */
  expireRowsOf(table: keyof Tables): void;
  /**
   * Clears what was deleted out of SQLite's log. It never fails, since the deletion has been committed: while another
   * process reads the file, as a backup does, it goes on trying in the background.
   */
  emptyLog(): Promise<void>;
  close(): Promise<void>;
}

/** One step of the schema. A released one never changes. */
export type Migration = (queries: Kysely<unknown>, kind: DatabaseKind) => Promise<void>;
