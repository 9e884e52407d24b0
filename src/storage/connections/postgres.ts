import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from 'kysely';
import type { CompiledQuery, QueryResult } from 'kysely';
import { Pool, TypeOverrides, types, type PoolClient, type QueryResult as PgResult } from 'pg';
import type { Backend, Lease } from './backend';

const POOL_SIZE = 10;
// A node that froze in a transaction loses its locks after this many deadlines. A busy one must not.
const IDLE_TRANSACTION_DEADLINES = 10;
const MAX_TIMER_MS = 2 ** 31 - 1;

const BEGIN = 'begin isolation level read committed';
const BEGIN_DURABLE = `${BEGIN};
  select set_config('synchronous_commit', 'on', true) where current_setting('synchronous_commit') = 'off'`;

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

  constructor(
    private readonly client: PoolClient,
    private readonly timeoutMs: number,
  ) {}

  async executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    const { rows, rowCount } = await this.send(sql, [...parameters]);
    return { rows: rows as R[], numAffectedRows: BigInt(rowCount ?? 0) };
  }

  async begin(durable: boolean): Promise<void> {
    await this.send(durable ? BEGIN_DURABLE : BEGIN);
  }

  async commit(): Promise<void> {
    await this.send('commit');
  }

  async rollback(): Promise<void> {
    await this.send('rollback').catch(ignore);
  }

  /** A connection that has failed is closed, which also rolls back what it held. */
  release(): void {
    this.client.release(this.hasFailed);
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
    statement_timeout: timeoutMs,
    idle_in_transaction_session_timeout: timeoutMs * IDLE_TRANSACTION_DEADLINES,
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
    close: () => within(timeoutMs, pool.end()).catch(ignore),
  };
}
