// A throw-away PostgreSQL on loopback and a PgBouncer before it, if their programs are installed.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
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

export const findPgBouncer = () =>
  [...process.env.PATH.split(delimiter), '/usr/sbin'].map((folder) => join(folder, 'pgbouncer')).find(existsSync);

/** PostgreSQL and PgBouncer refuse to run as root. */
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

/** In transaction mode. It wipes a session after each transaction, so that nothing passes by the luck of keeping one. */
async function startPgBouncer(program, clusterUrl) {
  const url = new URL(clusterUrl);
  const user = unprivilegedUser();
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-pgbouncer-'));
  if (user) chownSync(folder, user.uid, user.gid);
  const port = await freePort();
  const settings = `[databases]
* = host=127.0.0.1 port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
auth_user = ${url.username}
pool_mode = transaction
server_reset_query_always = 1
server_idle_timeout = 10
max_client_conn = 300
log_connections = 0
log_disconnections = 0
`;
  writeFileSync(join(folder, 'users'), `"${url.username}" "${url.password}"\n`, { mode: 0o644 });
  writeFileSync(join(folder, 'pgbouncer.ini'), settings, { mode: 0o644 });
  const child = spawn(program, ['pgbouncer.ini'], { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'], ...user });
  process.once('exit', () => {
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  });
  await new Promise((done, fail) => {
    child.stderr.on('data', (line) => line.includes('process up') && done());
    child.once('exit', () => fail(new Error('PgBouncer did not start.')));
  });
  child.stderr.unref();
  child.unref();
  return Object.assign(url, { port }).href;
}

export async function startDatabases() {
  // Watch mode runs this again.
  if (process.env.TEST_POSTGRES_URL) return;
  const { programs, hasPgvector } = findPostgres() ?? {};
  if (!programs) return;
  process.env.TEST_POSTGRES_PROGRAMS = programs;
  process.env.TEST_POSTGRES_URL = await startCluster(programs);
  if (hasPgvector) process.env.TEST_PGVECTOR = 'true';
  const pgBouncer = findPgBouncer();
  if (pgBouncer) process.env.TEST_PGBOUNCER_URL = await startPgBouncer(pgBouncer, process.env.TEST_POSTGRES_URL);
}
