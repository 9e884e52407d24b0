import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { leaksIn } from '../support/canaries';
import { apiKey, withKey } from '../support/credentials';
import { describeOnEachDatabase } from '../support/database';
import { startServer } from '../support/server';

const input = 'Write to julia@firma.de';
const auth = {
  api_keys: [apiKey('a', ['admin']), apiKey('b', ['admin']), apiKey('c', ['admin'], { tenant: 'other' })],
};

/** Posts under one new Idempotency-Key. */
function withOneKey(key = randomUUID()) {
  return (server, path, body, name = 'a') =>
    server.call('POST', path, { body, headers: withKey(name, { 'idempotency-key': key }) });
}

const distinct = (replies) => new Set(replies.map(({ status, text }) => `${status} ${text}`)).size;
const atOnce = (count, send) => Promise.all(Array.from({ length: count }, (_, i) => send(i)));

describeOnEachDatabase('Idempotency-Key', (database) => {
  let env, node, otherNode, opened;
  const rows = () => opened.run((queries) => queries.selectFrom('idempotency').selectAll().execute());
  const eitherNode = (i) => [node, otherNode][i % 2];

  beforeAll(async () => {
    env = await database.env();
    opened = await database.open(env);
    const start = (workers) => startServer({ env, settings: { auth, workers, session: { store: 'database' } } });
    [node, otherNode] = await Promise.all([start(2), start(1)]);
  });
  afterAll(() => Promise.all([node?.stop(), otherNode?.stop()]));

  it.each([
    ['/v1/transform', { input }],
    ['/v1/transform', { input, session_mode: 'stored' }],
    ['/v1/batch/transform', { items: [{ input }, {}] }],
    ['/v1/revoke', { entity_type: 'email', value: 'gone@firma.de' }],
  ])('gives one answer to duplicates of %s %j on two nodes', async (path, body) => {
    const post = withOneKey();
    const replies = await atOnce(12, (i) => post(eitherNode(i), path, body));
    replies.push(await post(otherNode, path, body));
    expect([replies[0].status, distinct(replies), replies[0].body.revoked ?? 1]).toEqual([200, 1, 1]);
    expect(replies.filter(({ headers }) => !headers['idempotent-replayed'])).toHaveLength(1);
    expect(new Set(replies.map(({ headers }) => headers['content-type'])).size).toBe(1);
  });

  it('refuses another body or route, also at the same moment on another node', async () => {
    const post = withOneKey();
    const replies = await atOnce(6, (i) => post(eitherNode(i), '/v1/transform', { input: `${input} ${i}` }));
    expect(replies.map(({ body }) => body.code).filter(Boolean)).toEqual(Array(5).fill('GUARDAI_IDEMPOTENCY_CONFLICT'));
    const winner = replies.findIndex(({ status }) => status === 200);
    expect((await post(node, '/v1/detect', { input: `${input} ${winner}` })).status).toBe(409);
  });

  it('belongs to one credential', async () => {
    const post = withOneKey();
    const replies = await atOnce(3, (i) => post(node, '/v1/transform', { input }, 'abc'[i]));
    expect(new Set(replies.map(({ body }) => body.session_id ?? 'none')).size).toBe(3);
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);
  });

  it.each([
    ['/v1/transform', { input }],
    ['/v1/revoke', { entity_type: 'email', value: 'other@firma.de' }],
  ])('remembers no error of %s', async (path, body) => {
    const post = withOneKey();
    expect([(await post(node, path, {})).status, (await post(otherNode, path, body)).status]).toEqual([400, 200]);
  });

  it('restores afresh, so that no replay outlives a revocation', async () => {
    const [post, value] = [withOneKey(), 'erased@firma.de'];
    const { session_id } = await node.post('/v1/transform', { input: value }, withKey('a'));
    const body = { session_id, output: '{{email:e_001}}' };
    expect((await post(node, '/v1/rehydrate', body)).body.restored_text).toBe(value);
    await node.post('/v1/revoke', { entity_type: 'email', value }, withKey('a'));
    expect((await post(node, '/v1/rehydrate', body)).body.restored_text).toBe('[DELETED]');
    expect((await post(otherNode, '/v1/rehydrate', { ...body, output: '' })).status).toBe(409);
  });

  it('keeps stateless calls out of the database, and shares them between workers', async () => {
    const before = (await rows()).map(({ owner }) => owner);
    const { session_state } = await node.post('/v1/transform', { input, session_mode: 'sealed' }, withKey('a'));
    for (const [path, body] of [
      ['/v1/transform', { input, session_mode: 'sealed' }],
      ['/v1/transform', { input, session_state }],
      ['/v1/batch/transform', { items: [{ input }, { input, session_mode: 'sealed' }] }],
      ['/v1/detect', { input }],
    ]) {
      const post = withOneKey();
      const replies = await atOnce(8, () => post(node, path, body));
      expect([replies[0].status, distinct(replies), (await post(node, path, {})).status]).toEqual([200, 1, 409]);
    }
    expect((await withOneKey()(node, '/v1/rehydrate', { output: '', session_state })).status).toBe(200);
    expect((await rows()).filter(({ owner }) => !before.includes(owner))).toEqual([]);
  });

  it('ends with its session', async () => {
    const post = withOneKey();
    const { body } = await post(node, '/v1/transform', { input, ttl_seconds: 1 });
    await sleep(Date.parse(body.expires_at) - Date.now() + 20);
    expect((await post(node, '/v1/transform', { input })).status).toBe(200);
  });

  it('stores neither the key nor the answer in the clear', async () => {
    const [key, text] = [randomUUID(), `plain words ${randomUUID()}`];
    const { body, headers } = await withOneKey(key)(node, '/v1/transform', { input: text });
    expect((await rows()).map(({ owner }) => owner)).toContain(headers['x-request-id']);
    expect(leaksIn(await database.dump(env), [key, text, body.session_id])).toEqual([]);
  });

  it.each(['', 'k'.repeat(256)])('must have a fair length', async (key) => {
    expect((await withOneKey(key)(node, '/v1/transform', { input })).body.error).toContain('1 to 255');
  });

  it('outlives a restart, unless its session did not', async () => {
    const restartable = { env: await database.env(), settings: { auth, session: { store: 'memory' } } };
    const calls = ['both', 'stored'].map((session_mode) => [withOneKey(), { input, session_mode }]);
    const idsOfOneRun = async () => {
      const server = await startServer(restartable);
      const replies = await Promise.all(calls.map(([post, body]) => post(server, '/v1/transform', body))).finally(() =>
        server.stop(),
      );
      return replies.map(({ status, body }) => (status === 200 ? body.session_id : status));
    };
    const [[both, stored], again] = [await idsOfOneRun(), await idsOfOneRun()];
    expect(again).toEqual([both, expect.stringMatching(`^(?!${stored})`)]);
  });
});
