import { useServer } from '../support/server';
import { CARD, E1, EMAIL, NAME, SSN } from '../support/values';

const MB = 1024 * 1024;
const server = useServer({ settings: { log_level: 'debug' } });
const post = (path, body, headers = {}) => server.call('POST', `/v1/${path}`, { body, headers });
const nested = (levels) => `{"input_json":${'['.repeat(levels)}${']'.repeat(levels)}}`;

async function expectRefusal(call, status, code, named) {
  const { body, headers, text, ...reply } = await call;
  expect({ status: reply.status, ...body }).toEqual({
    status,
    code: `GUARDAI_${code}`,
    error: expect.stringContaining(named),
    request_id: headers['x-request-id'],
  });
  expect(text).not.toContain(EMAIL);
  expect((await server.post('/v1/transform', { input: EMAIL })).safe_text).toBe(E1);
}

describe('a bad request is refused without its values, and the next one works', () => {
  const input = EMAIL;

  it.each([
    ['transform', {}, 'input'],
    ['transform', [], 'request'],
    ['transform', { input: 5 }, 'input'],
    ['transform', { input, input_json: {} }, 'exactly one'],
    ['transform', { input, polcy: 'default' }, 'polcy'],
    ['transform', { input, [EMAIL]: 1 }, 'not a known field'],
    ...['policy', 'language', 'session_mode', 'span_unit', 'ttl_seconds', 'input_type', 'context'].map((field) => [
      'transform',
      { input, [field]: EMAIL },
      field,
    ]),
    ['transform', { input, ttl_seconds: 0 }, 'ttl_seconds'],
    ['transform', { input, detectors: [EMAIL] }, 'detectors'],
    ['transform', { input, detectors: [] }, 'detectors'],
    ['transform', { input, protection_overrides: { [EMAIL]: 'block' } }, 'protection_overrides'],
    ['transform', { input, protection_overrides: { email: EMAIL } }, 'protection_overrides.email'],
    ['rehydrate', { output: EMAIL }, 'session_state'],
    ['detect', { input, entity_types: [EMAIL] }, 'entity_types'],
    ['detect', { input, threshold: 2 }, 'threshold'],
    ['evaluate-policy', { entities: [{ type: EMAIL }] }, 'entities[0].type'],
    ['admin/policy/validate', { content: 1 }, 'content'],
  ])('%s %j', (path, body, named) => expectRefusal(post(path, body), 400, 'INVALID_INPUT', named));

  it.each([
    [{ output_chanel: 'log_safe' }, 'output_channel'],
    [{ output_channel: 'logsafe' }, 'output_channel'],
    [{ restore_mode: EMAIL }, 'restore_mode'],
    [{ restore_overrides: { [EMAIL]: 'none' } }, 'restore_overrides'],
  ])('rehydrate %j', async (fields, named) => {
    const { session_id } = await server.post('/v1/transform', { input });
    await expectRefusal(post('rehydrate', { output: E1, session_id, ...fields }), 400, 'INVALID_INPUT', named);
  });

  it.each([
    ['broken JSON', () => post('transform', `{"input": ${EMAIL}}`), 400, 'BAD_REQUEST', 'JSON'],
    ['broken UTF-8', () => post('transform', Buffer.from('{"input":"\xfc"}', 'latin1')), 400, 'BAD_REQUEST', 'UTF-8'],
    ['a form', () => post('transform', EMAIL, { 'content-type': 'text/plain' }), 400, 'BAD_REQUEST', 'Content-Type'],
    ['an unknown route', () => post(EMAIL, {}), 404, 'NOT_FOUND', 'route'],
    ['a broken URL', () => post(`%zz${EMAIL}`, {}), 400, 'BAD_REQUEST', ''],
    ['an unknown session', () => post('transform', { input, session_state: EMAIL }), 410, 'SESSION_EXPIRED', ''],
    ['65 levels', () => post('transform', nested(65)), 413, 'PAYLOAD_TOO_LARGE', 'json_depth'],
    ['100,000 levels', () => post('transform', nested(100_000)), 413, 'PAYLOAD_TOO_LARGE', 'json_depth'],
    [
      'too much text',
      () => post('detect', { input: `${'é'.repeat(2.5 * MB)}a` }),
      413,
      'PAYLOAD_TOO_LARGE',
      'text_bytes',
    ],
    ['a foreign Host', () => post('transform', { input }, { host: 'example.com' }), 403, 'POLICY_DENIED', 'Host'],
    [
      'a foreign Origin',
      () => post('detect', { input }, { origin: 'http://localhost.example' }),
      403,
      'POLICY_DENIED',
      '',
    ],
  ])('%s', (_name, send, ...refused) => expectRefusal(send(), ...refused));

  it('a body one byte over the limit', async () => {
    const padded = (bytes) => '{"input":""}'.padEnd(bytes);
    expect((await post('transform', padded(10 * MB))).status).toBe(200);
    await expectRefusal(post('transform', padded(10 * MB + 1)), 413, 'PAYLOAD_TOO_LARGE', 'body_bytes');
  });
});

it.each([
  ['GET', '/v1/sessions/%zz', 400, 'invalid_request'],
  ['DELETE', '/v1/entities/%ED%A0%BD', 400, 'invalid_request'],
  ['GET', `/v1/sessions/skey_${'x'.repeat(500)}`, 404, 'session_not_found'],
])('refuses an odd name in the dialect of its route (%#)', async (method, path, status, code) => {
  expect(await server.call(method, path)).toMatchObject({ status, body: { code, message: expect.any(String) } });
});

describe('a good request', () => {
  it.each([
    [
      'null for absent',
      { input: EMAIL, input_json: null, policy: null, session_id: null, context: { model: null } },
      {},
    ],
    ['a BOM', `\ufeff{"input":"${EMAIL}"}`, {}],
    ['UTF-16', Buffer.from(`\ufeff{"input":"${EMAIL}"}`, 'utf16le'), {}],
    ['a loopback Origin', { input: EMAIL }, { host: 'localhost:80', origin: 'http://[::1]:5173' }],
  ])('may have %s', async (_name, body, headers) => {
    const reply = await post('transform', body, headers);
    expect([reply.body.safe_text, reply.headers['x-request-id']]).toEqual([E1, expect.any(String)]);
  });

  it('may nest 64 levels', async () => expect((await post('transform', nested(64))).status).toBe(200));

  it('keeps the digits of long numbers, both ways', async () => {
    const json = (card) => `{"n":0.12345678901234567890123,"big":1e999,"card":${card}}`;
    const { text, body } = await post('transform', `{"input_json":${json('6011000990139424009')}}`);
    const safe = json('"{{credit_card:cc_001}}"');
    expect(text).toContain(`"safe_json":${safe}`);
    const restored = await post('rehydrate', `{"session_id":"${body.session_id}","output_json":${safe}}`);
    expect(restored.text).toContain(`"restored_json":${json('6011000990139424009')}`);
  });

  it('changes no prototype with a __proto__ key', async () => {
    const poison = '"__proto__":{"policy":"strict-pii","x":null}';
    const { text } = await post('transform', `{"input_json":{${poison}},"context":{${poison}}}`);
    expect(text).toContain(`"safe_json":{${poison}}`);
    expect((await post('transform', `{"input":"",${poison}}`)).status).toBe(400);
    expect((await post('transform', { input: `SSN ${SSN}` })).status).toBe(200);
  });

  it('leaks no value or session id into the reply or the log (promise 1)', async () => {
    const input = `Contact ${NAME} at ${EMAIL}, card ${CARD}, SSN ${SSN}`;
    const { text, body } = await post('transform', { input_json: { [EMAIL]: input } });
    const denied = await post('transform', { input, policy: 'strict-pii' });
    await server.post('/v1/rehydrate', { output: body.safe_text, session_id: body.session_id });
    await server.stop();
    const blob = Buffer.from(body.session_state, 'base64url').toString('latin1');
    const leaks = (place) => ['Julia', 'Schneider', EMAIL, CARD, SSN].filter((value) => place.includes(value));
    // The greeting has a sample request of its own.
    const log = server.log().replace(/-d '.*'/, '');
    expect([text, denied.text, blob, log].flatMap(leaks)).toEqual([]);
    expect(log).not.toContain(body.session_id);
    expect(leaks(input)).toHaveLength(5);
  });
});
