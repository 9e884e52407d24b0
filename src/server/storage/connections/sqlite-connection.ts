import type { CompiledQuery, QueryResult } from 'kysely';
import Sqlite from 'libsql';
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_STATEMENTS = 200;
const MAX_PAUSE_MS = 4;

interface Prepared {
  readonly statement: Sqlite.Statement;
  /** Asking the statement is a native call. */
  readonly givesRows: boolean;
}

type Row = Record<string, unknown>;

/** libsql gives blobs as ArrayBuffers, where PostgreSQL gives Buffers. */
function withBuffers(row: Row): Row {
  for (const column in row) {
    const value = row[column];
    if (typeof value === 'object' && value && !Buffer.isBuffer(value)) row[column] = Buffer.from(value as ArrayBuffer);
  }
  return row;
}

/** Waits for another process's lock. SQLite's own way of waiting would stop every request in this one. */
export async function whenFree<T>(deadline: number, attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const isBusy = (error as { code?: string }).code?.startsWith('SQLITE_BUSY');
      if (!isBusy || performance.now() > deadline) throw error;
      await sleep(Math.random() * MAX_PAUSE_MS);
    }
  }
}

/** One handle on the file. It keeps its prepared statements, as libsql is slow to free them. */
export class SqliteConnection {
  private readonly handle: Sqlite.Database;
  private readonly statements = new Map<string, Prepared>();

  constructor(path: string) {
    this.handle = new Sqlite(path);
  }

  exec(sql: string): void {
    this.assertOpen();
    this.handle.exec(sql);
  }

  query<R>({ sql, parameters }: CompiledQuery): QueryResult<R> {
    this.assertOpen();
    const { statement, givesRows } = this.statements.get(sql) ?? this.prepare(sql);
    // A boolean would abort the process in libsql.
    const values = parameters.map((value) => (typeof value === 'boolean' ? Number(value) : value));
    if (givesRows) return { rows: (statement.all(values) as Row[]).map(withBuffers) as R[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
  }

  /** After some faults, such as a full disk, SQLite has already rolled back. */
  rollback(): void {
    if (this.handle.open && this.handle.inTransaction) this.handle.exec('rollback');
  }

  close(): void {
    this.statements.clear();
    if (this.handle.open) this.handle.close();
  }

  /** libsql aborts the process if a closed handle is used. */
  private assertOpen(): void {
    if (!this.handle.open) throw Object.assign(new Error('The database is closed.'), { code: 'CLOSED' });
  }

  private prepare(sql: string): Prepared {
    if (this.statements.size >= MAX_STATEMENTS) this.statements.delete(this.statements.keys().next().value!);
    const statement = this.handle.prepare(sql);
    const prepared = { statement, givesRows: statement.reader };
    this.statements.set(sql, prepared);
    return prepared;
  }
}
