import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder, tempFolder } from '../support/folders';
import { startServer } from '../support/server';
import { E1, EMAIL } from '../support/values';

async function withServer(options, use) {
  const server = await startServer(options);
  try {
    return await use(server);
  } finally {
    expect(await server.stop()).toBe(0);
  }
}

it('makes a private secret and database, writes nothing else, and opens its blobs after a restart', async () => {
  const folder = tempFolder();
  const options = { env: { COATCHECK_DATA_DIR: folder } };
  const { session_state } = await withServer(options, (server) => server.post('/v1/transform', { input: EMAIL }));
  const reply = await withServer(options, (server) => server.post('/v1/rehydrate', { output: E1, session_state }));
  expect(reply.restored_text).toBe(EMAIL);
  const files = readdirSync(folder);
  expect(files.filter((name) => !/\.db-(?:wal|shm)$/.test(name))).toEqual(['coatcheck.db', 'secret']);
  for (const name of files) expect(statSync(join(folder, name)).mode & 0o777).toBe(0o600);
  removeFolder(folder);
});

it('follows its settings file', () => {
  const settings = { default_policy: 'strict-pii', auth: { disabled: true }, limits: { session_store_bytes: 100 } };
  return withServer({ settings }, async (server) => {
    const named = await server.post('/v1/transform', { input: 'Dr. Maya Chen' }, { host: 'coatcheck.example' });
    expect(named.safe_text).toContain('[PERSON]');
    const full = await server.call('POST', '/v1/transform', { body: { input: EMAIL, session_mode: 'stored' } });
    expect([full.status, Number(full.headers['retry-after']) > 0]).toEqual([429, true]);
    await expect(startServer({ env: { COATCHECK_PORT: new URL(server.url).port } })).rejects.toThrow('is in use');
  });
});

it.each([
  [{ settings: 'prot: 1' }, /settings\.yaml:1:1.*port/],
  [{ settings: { default_policy: 'missing' } }, /missing/],
])('exits with the cause, given %j', async (options, cause) => {
  await expect(startServer(options)).rejects.toMatchObject({ exitCode: 1, message: expect.stringMatching(cause) });
});
