import { sql } from 'kysely';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Logger } from 'pino';
import { SettingsError } from '../../common';
import type { Settings } from '../config/settings';
import { DatabaseFault, queriesOver, startProblem, type Backend } from './connections/backend';
import { unwrapDataKey } from './data-key';
import type { Database, DataKey, Tables } from './database';
import { migrate } from './migrations';

export const EXPIRY_BATCH = 500;

/** Deletes in short statements, so that no request waits long for a lock. Nodes that do so at once share the work. */
export async function removeExpired(database: Database, name: keyof Tables, now: number): Promise<void> {
  const table = sql.table(name);
  const expired = sql`from ${table} where expires_at <= ${now} limit ${sql.lit(EXPIRY_BATCH)}`;
  const statement =
    database.kind === 'postgres'
      ? sql`delete from ${table} where ctid = any(array(select ctid ${expired} for update skip locked))`
      : sql`delete from ${table} where rowid in (select rowid ${expired})`;
  for (;;) {
    const { numAffectedRows = 0n } = await database.run((queries) => statement.execute(queries));
    if (numAffectedRows === 0n) return;
    await nextTurn();
  }
}

// A start may have to wait for another node's migrations.
const MIN_START_TIMEOUT_MS = 10_000;
const SWEEP_EVERY_MS = 30_000;
const RETRY_EMPTY_LOG_MS = 2000;
const LOG_FAULTS_EVERY_MS = 5000;

/* eslint-disable @typescript-eslint/no-require-imports -- Only the driver in use is loaded. */
async function connect({ database_url, data_dir }: Settings, timeoutMs: number): Promise<Backend> {
  if (database_url) {
    return (require('./connections/postgres') as typeof import('./connections/postgres')).openPostgres(
      database_url,
      timeoutMs,
    );
  }
  return (require('./connections/sqlite') as typeof import('./connections/sqlite')).openSqlite(data_dir, timeoutMs);
}
/* eslint-enable @typescript-eslint/no-require-imports */

async function prepare(settings: Settings): Promise<DataKey> {
  const backend = await connect(settings, Math.max(settings.limits.database_ms, MIN_START_TIMEOUT_MS));
  try {
    return await queriesOver(backend, true)
      .transaction()
      .execute(async (queries) => {
        await migrate(queries, backend.kind);
        return unwrapDataKey(queries, settings.session.secrets);
      });
  } finally {
    await backend.close();
  }
}

function faultLogger(log: Logger): (fault: DatabaseFault) => void {
  let loggedAt = -Infinity;
  return ({ reason }) => {
    if (performance.now() - loggedAt < LOG_FAULTS_EVERY_MS) return;
    loggedAt = performance.now();
    log.error({ reason }, 'The database is unavailable.');
  };
}

function databaseOver(backend: Backend, key: DataKey, log: Logger): Database {
  const onFault = faultLogger(log);
  const [queries, durableQueries] = [queriesOver(backend, false, onFault), queriesOver(backend, true, onFault)];
  const expiring = new Set<keyof Tables>();
  const sweep = async (): Promise<void> => {
    // A fault has been logged, and the next sweep tries again.
    for (const table of expiring) await removeExpired(database, table, Date.now()).catch(() => undefined);
    timer.refresh();
  };
  const timer = setTimeout(() => void sweep(), SWEEP_EVERY_MS).unref();
  let retry: NodeJS.Timeout | undefined;
  let isClosed = false;
  const database: Database = {
    kind: backend.kind,
    key,
    run: async (work) => work(queries),
    transaction: (work, options) => (options?.durable ? durableQueries : queries).transaction().execute(work),
    expireRowsOf: (table) => void expiring.add(table),
    emptyLog: () =>
      backend.emptyLog().catch(() => {
        clearTimeout(retry);
        if (!isClosed) retry = setTimeout(() => void database.emptyLog(), RETRY_EMPTY_LOG_MS).unref();
      }),
    close: () => {
      isClosed = true;
      clearTimeout(timer);
      return backend.close();
    },
  };
  return database;
}

/** Connects, migrates and unwraps the data key. Throws a SettingsError that names the setting to look at. */
export async function openDatabase(settings: Settings, log: Logger): Promise<Database> {
  try {
    const key = await prepare(settings);
    return databaseOver(await connect(settings, settings.limits.database_ms), key, log);
  } catch (error) {
    if (error instanceof SettingsError) throw error;
    const { reason } = error instanceof DatabaseFault ? error : new DatabaseFault(error);
    throw new SettingsError(startProblem(settings.database_url ? 'postgres' : 'sqlite', reason));
  }
}
