// Jest's global setup: a throw-away PostgreSQL on loopback, if its programs are installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';
/** Where .ci/install-postgres puts conda-forge's build, for root and for other users. */
const INSTALLED = ['/opt/coatcheck-postgres/bin', resolve('.cache/postgres/bin')];

function hasPgvector(programs) {
  const prefix = dirname(programs);
  const shares = ['share', 'share/postgresql'].map((share) => join(prefix, share));
  if (dirname(prefix) === DEBIAN) shares.push(join('/usr/share/postgresql', basename(prefix)));
  const named = spawnSync(join(programs, 'pg_config'), ['--sharedir'], { encoding: 'utf8' }).stdout?.trim();
  return [...shares, named].some((share) => share && existsSync(join(share, 'extension/vector.control')));
}

/** The folder of PostgreSQL's programs. One with pgvector goes first. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const debian = versions.map((version) => join(DEBIAN, version, 'bin'));
  const found = [...debian, ...INSTALLED, ...process.env.PATH.split(delimiter)]
    .filter((folder) => ['postgres', 'initdb', 'psql'].every((name) => existsSync(join(folder, name))))
    .map((folder) => dirname(realpathSync(join(folder, 'initdb'))))
    .map((programs) => ({ programs, hasPgvector: hasPgvector(programs) }));
  return found.find((each) => each.hasPgvector) ?? found[0];
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startCluster(programs) {
  const user = unprivilegedUser();
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-postgres-'));
  const run = (name, ...args) =>
    execFileSync(join(programs, name), ['-D', 'data', ...args], { cwd: folder, stdio: 'pipe', ...user });
  process.once('exit', () => {
    if (existsSync(join(folder, 'data/postmaster.pid'))) run('pg_ctl', 'stop', '-m', 'immediate');
    rmSync(folder, { recursive: true, force: true });
  });
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));

  const password = randomBytes(12).toString('hex');
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  if (user) chownSync(folder, user.uid, user.gid);
  run(
    'initdb',
    '-U',
    'coatcheck',
    '--pwfile=password',
    '--auth=scram-sha-256',
    '--no-sync',
    '--no-locale',
    '-E',
    'UTF8',
  );
  const port = await freePort();
  const options = `-h 127.0.0.1 -p ${port} -c unix_socket_directories= -c fsync=off -c max_connections=300`;
  run('pg_ctl', 'start', '-w', '-l', 'log', '-o', options);
  return `postgres://coatcheck:${password}@127.0.0.1:${port}/postgres`;
}

export default async function setUp() {
  // Watch mode runs this again.
  if (process.env.TEST_POSTGRES_URL) return;
  const { programs, hasPgvector } = findPostgres() ?? {};
  if (programs) {
    process.env.TEST_POSTGRES_PROGRAMS = programs;
    process.env.TEST_POSTGRES_URL = await startCluster(programs);
    if (hasPgvector) process.env.TEST_PGVECTOR = 'true';
    else console.warn('\nPostgreSQL has no pgvector, so vectors are tested on SQLite only. Run .ci/install-postgres.');
  } else if (process.env.CI === 'true') {
    throw new Error('PostgreSQL is not installed, and CI must test on it. .ci/run installs it.');
  } else {
    console.warn('\nPostgreSQL is not installed, so storage is tested on SQLite only.');
  }
}
