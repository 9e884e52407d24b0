import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';
import { useServer } from '../support/server';

const TEXT = '😀 Frau Julia Schneider (julia@firma.de) paid with 4242 4242 4242 4242. Julia is in Berlin.';
const policy = (action) => ({ name: 'own', version: '1', rules: [{ entity_type: 'email', action }] });
const server = useServer({
  settings: { default_policy: 'own', limits: { inline_body_bytes: 20_000 } },
  policies: { 'own.yaml': policy('tokenize') },
});

/** The same request, made long with white space. */
const long = (body) => JSON.stringify(body) + ' '.repeat(20_000);
const stable = (answer) =>
  JSON.parse(JSON.stringify(answer, (key, value) => (/^session|_ms$|^expires_at$|^request_id$/.test(key) ? 0 : value)));

it.each([
  ['/v1/transform', { input: TEXT }],
  ['/v1/transform', { input: 'a', policy: 'unknown' }],
  ['/v1/transform', { input: 'a', session_id: 'gone' }],
  ['/v1/detect', { input: TEXT }],
  ['/v1/evaluate-policy', { input: TEXT }],
  ['/v1/batch/transform', { items: [{ input: 'ada@example.com' }, { input: 5 }] }],
  ['/v1/redact', { text: TEXT }],
  ['/v1/redact', { text: 5 }],
  ['/v1/rehydrate', { text: '[EMAIL_1]', session: 'ses_gone' }],
])('answers a long call to %s like a short one (%#)', async (path, body) => {
  const [short, other] = [
    await server.call('POST', path, { body }),
    await server.call('POST', path, { body: long(body) }),
  ];
  expect([other.status, stable(other.body)]).toEqual([short.status, stable(short.body)]);
});

it('refuses a long body that is not JSON', async () => {
  const { status, body } = await server.call('POST', '/v1/transform', { body: long({}).slice(1) });
  expect([status, body.code]).toEqual([400, 'GUARDAI_BAD_REQUEST']);
});

it('never gives one token two meanings when long and short calls share a session', async () => {
  const { session_id } = await server.post('/v1/transform', long({ input: '', session_mode: 'stored' }));
  const inputs = Array.from({ length: 40 }, (_, i) => `user${i}@example.com`);
  const safe = await Promise.all(
    inputs.map((input, i) => server.post('/v1/transform', i % 4 ? { input, session_id } : long({ input, session_id }))),
  );
  const output = safe.map(({ safe_text }) => safe_text).join(' ');
  expect((await server.post('/v1/rehydrate', long({ output, session_id }))).restored_text).toBe(inputs.join(' '));
});

it('heeds revocations, stored entities and changed policies at once, and counts the call', async () => {
  const { safe_text: output, session_state } = await server.post('/v1/transform', long({ input: 'bo@example.org' }));
  await server.post('/v1/revoke', { entity_type: 'email', value: 'bo@example.org' });
  expect((await server.post('/v1/rehydrate', long({ output, session_state }))).restored_text).toBe('[DELETED]');

  await server.call('POST', '/v1/entities', { body: { id: 'BADGE', pattern: 'zq-\\d{3}' } });
  expect((await server.post('/v1/transform', long({ input: 'zq-123' }))).safe_text).toBe('{{custom:x_001}}');

  const safeText = async (body) => (await server.post('/v1/transform', body)).safe_text;
  writeFiles(server.policiesDir, { 'own.yaml': policy('hard_mask') });
  await eventually(async () => expect(await safeText({ input: 'cy@example.org' })).toBe('[EMAIL]'));
  const metrics = async () => (await server.call('GET', '/metrics')).text.match(/^.*hard_mask.*$/gm);
  const before = await metrics();
  expect(await safeText(long({ input: 'cy@example.org' }))).toBe('[EMAIL]');
  expect(await metrics()).not.toEqual(before);
});

it('replays a long call under its Idempotency-Key', async () => {
  const send = () => server.post('/v1/transform', long({ input: 'Ask Nora Quill.' }), { 'idempotency-key': 'one' });
  const first = await send();
  expect([first.safe_text, await send()]).toEqual(['Ask {{person:p_001}}.', first]);
});
