import { once } from 'node:events';
import { request } from 'node:http';
import { eventually } from '../support/eventually';
import { removeFolder, tempFolder } from '../support/folders';
import { startServer, useServer } from '../support/server';

const addresses = (count) => Array.from({ length: count }, (_, i) => `user${i}@example.com`);
// Each call on a connection of its own, so that the calls spread over the workers.
const APART = { connection: 'close' };

describe('several workers', () => {
  const server = useServer({ env: { COATCHECK_WORKERS: '2' } });
  const workerPids = () =>
    [...server.log().matchAll(/"pid":(\d+)[^\n]*A worker is ready/g)].map(([, pid]) => Number(pid));

  it('share their sessions', async () => {
    const { session_id } = await server.post('/v1/transform', { input: '', session_mode: 'stored' });
    const inputs = addresses(20);
    const replies = await Promise.all(
      inputs.map((input) => server.post('/v1/transform', { input, session_id }, APART)),
    );
    const output = replies.map(({ safe_text }) => safe_text).join(' ');
    expect((await server.post('/v1/rehydrate', { output, session_id }, APART)).restored_text).toBe(inputs.join(' '));
  });

  it('replace one that dies', async () => {
    await eventually(() => expect(workerPids()).toHaveLength(2));
    process.kill(workerPids()[0], 'SIGKILL');
    await eventually(() => expect(workerPids()).toHaveLength(3));
    for (const input of addresses(4)) await server.post('/v1/transform', { input }, APART);
  });

  it('do not start with a broken policy, and say why once', async () => {
    const failure = await startServer({ env: { COATCHECK_WORKERS: '2' }, policies: { 'a.yaml': 'name: [' } }).catch(
      (e) => e,
    );
    expect(failure.exitCode).toBe(1);
    expect(failure.message.match(/Coatcheck cannot start/g)).toHaveLength(1);
    expect(failure.message).toContain('a.yaml:');
  });

  it('cannot use the memory store', async () => {
    await expect(startServer({ settings: { workers: 2, session: { store: 'memory' } } })).rejects.toThrow(
      /session\.store/,
    );
  });
});

/** Sends all but the end of a request, and gives a function that sends the rest. */
async function holdRequest(url, input) {
  const body = JSON.stringify({ input, session_mode: 'stored' });
  const headers = { 'content-type': 'application/json', 'content-length': body.length, expect: '100-continue' };
  const held = request(`${url}/v1/transform`, { method: 'POST', headers });
  const replied = once(held, 'response');
  replied.catch(() => undefined);
  await once(held, 'continue');
  held.write(body.slice(0, 5));
  return async () => {
    held.end(body.slice(5));
    const [response] = await replied;
    return JSON.parse(Buffer.concat(await response.toArray()).toString());
  };
}

describe('shutting down', () => {
  it.each([1, 2])('finishes the requests in flight and turns new ones away, with %i workers', async (workers) => {
    const dataDir = tempFolder();
    const options = { settings: { workers, session: { store: 'database' } }, env: { COATCHECK_DATA_DIR: dataDir } };
    const server = await startServer(options);
    const inputs = addresses(50);
    const held = await Promise.all(inputs.map((input) => holdRequest(server.url, input)));

    const exited = server.stop('SIGTERM');
    // A connection that Node's primary hands over just as the workers close waits for the exit, hence the time-out.
    const probe = () => fetch(`${server.url}/v1/health`, { signal: AbortSignal.timeout(500) });
    await eventually(() => expect(probe()).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } }));
    const replies = await Promise.all(held.map((finish) => finish()));
    expect(await exited).toBe(0);

    const restarted = await startServer(options);
    const restore = ({ safe_text: output, session_id }) => restarted.post('/v1/rehydrate', { output, session_id });
    const restored = await Promise.all(replies.map(restore)).finally(() => restarted.stop());
    removeFolder(dataDir);
    expect(restored.map(({ restored_text }) => restored_text)).toEqual(inputs);
  });

  it('cuts a request that outlasts the grace period', async () => {
    const server = await startServer({ settings: { shutdown_seconds: 1 } });
    const finish = await holdRequest(server.url, '');
    expect(await server.stop('SIGTERM')).toBe(0);
    await expect(finish()).rejects.toThrow();
  });
});
