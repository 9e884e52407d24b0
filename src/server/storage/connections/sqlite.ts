import { CompiledQuery, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, type QueryResult } from 'kysely';
import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend, Lease } from './backend';
import { SqliteConnection, whenFree } from './sqlite-connection';

export const SQLITE_FILE = 'coatcheck.db';

/** Until this has run, the log still holds the pages of deleted rows as they were. */
const EMPTY_LOG = 'pragma wal_checkpoint(truncate)';
/** Enough for the other workers' reads and writes, but not for a backup. Writers wait meanwhile. */
const EMPTY_LOG_TIMEOUT_MS = 100;

const WRITER_SETUP = `pragma journal_mode = wal; pragma secure_delete = on; pragma foreign_keys = on;
  pragma temp_store = memory; pragma journal_size_limit = ${8 * 1024 * 1024}`;

/** Reads have a connection of their own, so they never wait. Writers take turns on the other. */
class SqliteBackend implements Backend {
  readonly kind = 'sqlite';
  readonly syntax: Backend['syntax'] = {
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (queries) => new SqliteIntrospector(queries),
  };
  private lastTurn = Promise.resolve();

  constructor(
    readonly reader: SqliteConnection,
    readonly writer: SqliteConnection,
    private readonly timeoutMs: number,
  ) {}

  lease(): Promise<Lease> {
    return Promise.resolve(new SqliteLease(this, performance.now() + this.timeoutMs));
  }

  /** Resolves when the writer is free, with the function that frees it again. */
  takeTurn(): Promise<() => void> {
    const before = this.lastTurn;
    let end!: () => void;
    this.lastTurn = new Promise((resolve) => (end = resolve));
    return before.then(() => end);
  }

  /** It cannot run in a transaction, and reports another process's lock in its result. */
  async emptyLog(): Promise<void> {
    const endTurn = await this.takeTurn();
    await whenFree(performance.now() + EMPTY_LOG_TIMEOUT_MS, () => {
      const { rows } = this.writer.query<{ busy: number }>(CompiledQuery.raw(EMPTY_LOG));
      if (rows[0]?.busy) throw Object.assign(new Error('The log is in use.'), { code: 'SQLITE_BUSY' });
    }).finally(endTurn);
  }

  async close(): Promise<void> {
    const endTurn = await this.takeTurn();
    this.reader.close();
    try {
      this.writer.exec(EMPTY_LOG);
    } catch {
      // The log stays, and the next start reads it.
    }
    this.writer.close();
    endTurn();
  }
}

class SqliteLease implements Lease {
  private endTurn?: () => void;

  constructor(
    private readonly backend: SqliteBackend,
    private readonly deadline: number,
  ) {}

  async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const { reader, writer } = this.backend;
    if (this.endTurn) return writer.query(query);
    if (/^\s*select\b/i.test(query.sql)) return whenFree(this.deadline, () => reader.query<R>(query));
    // A lone write takes the lock first too: a prepared statement that found the file busy would stay half run.
    await this.begin(false);
    try {
      const result = writer.query<R>(query);
      writer.exec('commit');
      return result;
    } finally {
      this.release();
    }
  }

  async begin(durable: boolean): Promise<void> {
    this.endTurn = await this.backend.takeTurn();
    const sql = `pragma synchronous = ${durable ? 'full' : 'normal'}; begin immediate`;
    await whenFree(this.deadline, () => this.backend.writer.exec(sql));
  }

  commit(): Promise<void> {
    return whenFree(this.deadline, () => this.backend.writer.exec('commit'));
  }

  rollback(): Promise<void> {
    this.release();
    return Promise.resolve();
  }

  release(): void {
    const { endTurn } = this;
    if (!endTurn) return;
    this.endTurn = undefined;
    try {
      this.backend.writer.rollback();
    } catch {
      // The next `begin` fails in turn, and tries this again.
    }
    endTurn();
  }
}

export async function openSqlite(dataDir: string, timeoutMs: number): Promise<Backend> {
  const path = join(dataDir, SQLITE_FILE);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  // SQLite gives its log files the mode of this one. Opening an existing file here would drop this process's locks on it.
  if (existsSync(path)) chmodSync(path, 0o600);
  else writeFileSync(path, '', { flag: 'a', mode: 0o600 });
  const writer = new SqliteConnection(path);
  await whenFree(performance.now() + timeoutMs, () => writer.exec(WRITER_SETUP));
  const reader = new SqliteConnection(path);
  // Spares a look-up in a large table the system call for each page.
  reader.exec(`pragma mmap_size = ${256 * 1024 * 1024}`);
  return new SqliteBackend(reader, writer, timeoutMs);
}
