import type { CompiledQuery, QueryResult } from 'kysely';
import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from 'kysely';
import { Pool, TypeOverrides, types, type QueryResult as PgResult, type PoolClient } from 'pg';
import type { Backend, Lease } from './backend';

const POOL_SIZE = 10;
// A node that froze in a transaction loses its locks after this many deadlines. A busy one must not.
const IDLE_TRANSACTION_DEADLINES = 10;
const MAX_TIMER_MS = 2 ** 31 - 1;

const BEGIN = 'begin isolation level read committed';
const FLUSH_ON_COMMIT = `select set_config('synchronous_commit', 'on', true)
  where current_setting('synchronous_commit') = 'off'`;

/** Not start-up parameters, which PgBouncer refuses, or drops if it is told to ignore them. */
const setTimeLimits = (timeoutMs: number, scope: 'session' | 'transaction'): string =>
  `select set_config('statement_timeout', '${timeoutMs}', ${scope === 'transaction'}),
  set_config('idle_in_transaction_session_timeout', '${timeoutMs * IDLE_TRANSACTION_DEADLINES}', ${scope === 'transaction'})`;

/** For each connection that has been used: whether a pooler may give its next transaction to another session. */
const pooled = new WeakMap<PoolClient, boolean>();

const ignore = (): void => undefined;

function within<T>(timeoutMs: number, answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(Object.assign(new Error('No answer in time.'), { code: 'ETIMEDOUT' }));
    // If this process was the slow one, the answer is already there: sockets are read before an immediate runs.
    const timer = setTimeout(() => setImmediate(giveUp), timeoutMs);
    answer.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

class PostgresLease implements Lease {
  private hasFailed = false;
  private isInTransaction = false;

  constructor(
    private readonly client: PoolClient,
    private readonly timeoutMs: number,
  ) {}

  async executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    // Behind a pooler, only a transaction can carry the time limits.
    const needsTransaction = !this.isInTransaction && (await this.isPooled());
    if (needsTransaction) await this.begin(false);
    const { rows, rowCount } = await this.send(sql, [...parameters]);
    if (needsTransaction) await this.commit();
    return { rows: rows as R[], numAffectedRows: BigInt(rowCount ?? 0) };
  }

  async begin(durable: boolean): Promise<void> {
    const statements = [BEGIN];
    if (await this.isPooled()) statements.push(setTimeLimits(this.timeoutMs, 'transaction'));
    if (durable) statements.push(FLUSH_ON_COMMIT);
    await this.send(statements.join(';'));
    this.isInTransaction = true;
  }

  async commit(): Promise<void> {
    this.isInTransaction = false;
    await this.send('commit');
  }

  async rollback(): Promise<void> {
    this.isInTransaction = false;
    await this.send('rollback').catch(ignore);
  }

  /** A connection that has failed is closed, which also rolls back what it held. */
  release(): void {
    this.client.release(this.hasFailed);
  }

  /** A pooler makes up the process id that it tells its clients. A session that is our own gets its limits here, once. */
  private async isPooled(): Promise<boolean> {
    if (!pooled.has(this.client)) {
      const { processID } = this.client as PoolClient & { processID: number };
      const sql = `${setTimeLimits(this.timeoutMs, 'session')} where pg_backend_pid() = $1`;
      pooled.set(this.client, (await this.send(sql, [processID])).rowCount === 0);
    }
    return pooled.get(this.client)!;
  }

  private async send(sql: string, values?: unknown[]): Promise<PgResult> {
    if (this.hasFailed) throw new Error('The connection has failed.');
    try {
      return await within(this.timeoutMs, this.client.query(sql, values));
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }
}

export function openPostgres(url: string, patienceMs: number): Backend {
  const timeoutMs = Math.min(patienceMs, Math.floor(MAX_TIMER_MS / IDLE_TRANSACTION_DEADLINES));
  // Times and counts, which are far below 2^53. SQLite gives them as numbers too.
  const numbers = new TypeOverrides();
  numbers.setTypeParser(types.builtins.INT8, Number);
  const pool = new Pool({
    connectionString: url,
    application_name: 'coatcheck',
    max: POOL_SIZE,
    types: numbers,
    keepAlive: true,
    connectionTimeoutMillis: timeoutMs,
  });
  // Unheard, these events end the process. The pool drops the client, and a query on it fails by itself.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return {
    kind: 'postgres',
    syntax: {
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (queries) => new PostgresIntrospector(queries),
    },
    lease: async () => new PostgresLease(await pool.connect(), timeoutMs),
    // PostgreSQL leaves that to its own vacuum.
    emptyLog: () => Promise.resolve(),
    close: () => within(timeoutMs, pool.end()).catch(ignore),
  };
}
