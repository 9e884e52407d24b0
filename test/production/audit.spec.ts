import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { removeFolder, tempFolder } from '../support/folders';
import { startServer, useServer } from '../support/server';
import { jsonLines, namedKey } from '../support/telemetry';
import { CARD, E1, EMAIL, NAME, P1, policyFile } from '../support/values';

const app = namedKey('support-app', ['admin'], { tenant: 'acme' });
const auth = { api_keys: [app.setting] };

async function roundTrip(server, output = E1, fields = {}) {
  const { session_id } = await server.post(
    '/v1/transform',
    { input: `Ask ${NAME} at ${EMAIL}`, ...fields },
    app.headers,
  );
  const reply = await server.call('POST', '/v1/rehydrate', { body: { output, session_id }, headers: app.headers });
  return { ...reply, session_id, id: reply.headers['x-request-id'] };
}

describe('an audit file', () => {
  const root = tempFolder({ 'logs/.keep': '' });
  const [folder, file] = [join(root, 'logs'), join(root, 'logs', 'audit.jsonl')];
  const server = useServer({
    settings: { auth, audit: { file } },
    policies: policyFile('wary', { output_guard: { entity_actions: { credit_card: 'block' } } }),
  });
  const records = () => jsonLines(readFileSync(file, 'utf8'));
  afterAll(() => removeFolder(root));

  it('says who restored what before the answer leaves, to the owner alone', async () => {
    const { id, session_id } = await roundTrip(server, `${P1} ${E1} ${E1} ${CARD}`);
    const { policies } = (await server.call('GET', '/v1/diagnostics', app)).body;
    const { version, hash } = policies.find(({ name }) => name === 'default');
    expect(records()).toEqual([
      {
        ...{ audit: 1, time: expect.any(String), event: 'restore', outcome: 'restored' },
        ...{ tenant: 'acme', credential: 'support-app', request_id: id, channel: 'user_output' },
        ...{ policy: 'default', policy_version: version, policy_hash: hash },
        session: createHash('sha256').update(session_id).digest('hex').slice(0, 16),
        restored: [
          { type: 'person', mode: 'full', count: 1 },
          { type: 'email', mode: 'full', count: 2 },
        ],
        guard: [{ type: 'credit_card', action: 'mask', count: 1 }],
      },
    ]);
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  it('has the record of each call in a burst by the time of its answer', async () => {
    const timesRecorded = ({ id }) => records().filter(({ request_id }) => request_id === id).length;
    const burst = Array.from({ length: 20 }, () => roundTrip(server).then(timesRecorded));
    expect(await Promise.all(burst)).toEqual(Array(20).fill(1));
  });

  it('records a blocked answer and a revocation', async () => {
    expect((await roundTrip(server, `${E1} ${CARD}`, { policy: 'wary' })).status).toBe(422);
    await server.post('/v1/revoke', { entity_type: 'email', value: 'gone@example.com' }, app.headers);
    expect(records().slice(-2)).toMatchObject([
      { outcome: 'blocked', restored: [], guard: [{ type: 'credit_card', action: 'block' }] },
      { event: expect.stringMatching(/^revo/), credential: 'support-app' },
    ]);
  });

  it('restores nothing while it cannot be written, still revokes, and recovers by itself', async () => {
    const health = async () => (await server.call('GET', '/v1/health')).body.components.audit_log.status;
    renameSync(folder, `${folder}.old`);
    await eventually(async () => expect((await roundTrip(server)).status).toBe(503));
    expect(await health()).toBe('degraded');
    await server.post('/v1/revoke', { entity_type: 'email', value: 'later@example.com' }, app.headers);
    await eventually(() => expect(server.log()).toContain('missing from the audit log'));
    mkdirSync(folder);
    const { id } = await roundTrip(server);
    expect(records()).toMatchObject([{ request_id: id }]);
    expect(await health()).toBe('healthy');
  });

  it('stops the start if it is unusable', async () => {
    await expect(startServer({ settings: { audit: { file: root } } })).rejects.toThrow(/audit\.file: .*EISDIR/);
  });
});

describe('standard output', () => {
  async function linesAfterExit(settings) {
    const server = await startServer({ settings: { auth, ...settings } });
    const { id } = await roundTrip(server).finally(() => server.stop());
    return jsonLines(server.log()).filter(({ request_id }) => request_id === id);
  }

  it('has the audit record, whatever the log level', async () => {
    expect(await linesAfterExit({ log_level: 'silent' })).toMatchObject([{ audit: 1, event: 'restore' }]);
  });

  it('has the last request line by the exit, and no record with the audit off', async () => {
    expect(await linesAfterExit({ audit: { enabled: false } })).toMatchObject([
      {
        ...{ level: 'info', method: 'POST', route: '/v1/rehydrate', status: 200, duration_ms: expect.any(Number) },
        ...{ tenant: 'acme', credential: 'support-app' },
      },
    ]);
  });
});
