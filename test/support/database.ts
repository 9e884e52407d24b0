import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import pino from 'pino';
import { loadSettings } from '../../src/server/config/settings';
import { openDatabase } from '../../src/server/storage/open-database';
import { removeFolder, tempFolder } from './folders';

type Env = Record<string, string>;
type Kind = 'sqlite' | 'postgres';

const {
  TEST_POSTGRES_URL: CLUSTER_URL,
  TEST_PGBOUNCER_URL: POOLER_URL,
  TEST_POSTGRES_PROGRAMS: PROGRAMS,
} = process.env;

export const DATABASE_SECRET = ['database', 'secret', 'made', 'up'].join('-');

/** Runs one of PostgreSQL's client programs. */
export const postgresProgram = (name: string, args: string[], input?: string | Buffer) =>
  execFileSync(join(PROGRAMS, name), args, { input, maxBuffer: 2 ** 28, stdio: 'pipe' });

/** The same database with no pooler before it, as PostgreSQL's own programs need it. */
const direct = (url: string) => Object.assign(new URL(url), { port: new URL(CLUSTER_URL).port }).href;

export const psql = (url: string, script: string | Buffer) =>
  postgresProgram('psql', ['-XqAt', '-v', 'ON_ERROR_STOP=1', direct(url)], script).toString();

function useDatabase(kind: Kind, serverUrl?: string) {
  const cleanUps = [];
  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  const database = {
    kind,
    isPooled: serverUrl !== undefined && serverUrl === POOLER_URL,

    /** The variables for a new, empty database. Servers that are given the same ones share it. */
    async env(): Promise<Env> {
      const env = { COATCHECK_SESSION_SECRET: DATABASE_SECRET };
      if (kind === 'sqlite') {
        const folder = tempFolder();
        cleanUps.push(() => removeFolder(folder));
        return { ...env, COATCHECK_DATA_DIR: folder };
      }
      const name = `test_${randomBytes(8).toString('hex')}`;
      psql(CLUSTER_URL, `create database ${name}`);
      return { ...env, COATCHECK_DATABASE_URL: new URL(name, serverUrl).href };
    },

    /** Opens it in this process, a new one without `env`. It is closed after the last test. */
    async open(env?: Env, limits = {}, log = pino({ level: 'silent' })) {
      const settings = loadSettings(env ?? (await database.env()));
      const opened = await openDatabase({ ...settings, limits: { ...settings.limits, ...limits } }, log);
      cleanUps.push(() => opened.close());
      return opened;
    },

    /** What a thief would get: SQLite's file with its log, or the output of pg_dump. */
    async dump(env: Env): Promise<Buffer> {
      if (kind === 'postgres') return postgresProgram('pg_dump', ['--no-owner', direct(env.COATCHECK_DATABASE_URL)]);
      const cwd = env.COATCHECK_DATA_DIR;
      const files = readdirSync(cwd).filter((name) => name.startsWith('coatcheck.db'));
      // Closing the file in this process would drop the locks that SQLite holds on it.
      return execFileSync('cat', files, { cwd, maxBuffer: 2 ** 28 });
    },
  };
  return database;
}

export type TestDatabase = ReturnType<typeof useDatabase>;
type Tests = (database: TestDatabase) => void;

export const describeOnSqlite = (name: string, tests: Tests) =>
  describe(`${name} on SQLite`, () => tests(useDatabase('sqlite')));

/** Defines nothing where PostgreSQL is not installed, so a file needs other tests too. */
export function describeOnPostgres(name: string, tests: Tests) {
  if (CLUSTER_URL) describe(`${name} on PostgreSQL`, () => tests(useDatabase('postgres', CLUSTER_URL)));
  if (POOLER_URL) describe(`${name} behind PgBouncer`, () => tests(useDatabase('postgres', POOLER_URL)));
}

export function describeOnEachDatabase(name: string, tests: Tests) {
  describeOnSqlite(name, tests);
  describeOnPostgres(name, tests);
}
