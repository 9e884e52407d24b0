import { Kysely, type DatabaseConnection, type Dialect, type Driver } from 'kysely';
import { CoatcheckError } from '../../../common';
import type { DatabaseKind, Queries } from '../database';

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

interface Connection extends DatabaseConnection {
  readonly lease: Lease;
}

/** Kysely over a backend. Whatever fails in the backend comes out as a DatabaseFault, which `onFault` hears of. */
export function queriesOver(backend: Backend, durable: boolean, onFault?: (fault: DatabaseFault) => void): Queries {
  const fail = (cause: unknown): never => {
    const fault = new DatabaseFault(cause);
    onFault?.(fault);
    throw fault;
  };
  const connectionOf = (lease: Lease): Connection => ({
    lease,
    executeQuery: <R>(query: Parameters<Lease['executeQuery']>[0]) => lease.executeQuery<R>(query).catch(fail),
    streamQuery: () => {
      throw new Error('Read in pages: a stream would hold its connection past the deadline.');
    },
  });
  const driver: Driver = {
    init: () => Promise.resolve(),
    acquireConnection: () => backend.lease().then(connectionOf, fail),
    beginTransaction: ({ lease }: Connection) => lease.begin(durable).catch(fail),
    commitTransaction: ({ lease }: Connection) => lease.commit().catch(fail),
    rollbackTransaction: ({ lease }: Connection) => lease.rollback(),
    releaseConnection: ({ lease }: Connection) => {
      lease.release();
      return Promise.resolve();
    },
    destroy: () => backend.close(),
  };
  return new Kysely({ dialect: { ...backend.syntax, createDriver: () => driver } });
}

const EXPLANATIONS: readonly (readonly [reason: RegExp, explanation: string])[] = [
  [/^ECONNREFUSED$/, 'nothing listens at that host and port'],
  [/^(?:ENOTFOUND|EAI_AGAIN)$/, 'the host is unknown'],
  [/^(?:ETIMEDOUT|NO_ANSWER|57014)$/, 'the server gave no answer, or wants a password or another sslmode'],
  [/^ERR_INVALID_URL$/, 'it is not a valid URL; percent-encode special characters in the password'],
  [/CERT|^ERR_TLS|^UNABLE_TO_VERIFY/, "the server's certificate is not trusted"],
  [/^28/, 'the server refused the user or password'],
  [/^08P01$/, 'a pooler such as PgBouncer refused the user, password or database; its log says which'],
  [/^3D000$/, 'the server has no such database'],
  [/^42501$/, 'the user may not create or use its tables'],
  [/^42P07$/, "another application's table has the name of one of Coatcheck's"],
  [/^25006$/, 'the server is read-only'],
  [/^(?:EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/, 'the folder or its file cannot be written'],
  [/^(?:ENOSPC|SQLITE_FULL|53100)$/, 'the disk is full'],
  [/^SQLITE_(?:NOTADB|CORRUPT)/, 'the file is damaged'],
  [/^SQLITE_BUSY/, 'another process keeps it locked'],
];

export const settingOf = (kind: DatabaseKind): string =>
  kind === 'postgres' ? 'database_url (COATCHECK_DATABASE_URL)' : 'data_dir (COATCHECK_DATA_DIR)';

/** Says why the database cannot be opened, from the driver's code alone. */
export function startProblem(kind: DatabaseKind, reason: string): string {
  const explanation = EXPLANATIONS.find(([pattern]) => pattern.test(reason))?.[1];
  return `${settingOf(kind)}: the database cannot be used${explanation ? `: ${explanation}` : ''} (${reason}).`;
}
