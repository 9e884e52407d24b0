import { createHash } from 'node:crypto';
import { canary, leaksIn } from '../support/canaries';
import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';
import { startServer } from '../support/server';
import { namedKey, rawCall } from '../support/telemetry';
import { CARD, E1, policyFile } from '../support/values';

describe('the scan', () => {
  const value = `${canary()} ü@example.com`;
  const encoded = (prefix, encoding) => Buffer.from(`${prefix}${value}!`).toString(encoding);

  it.each([
    ['raw', value.toUpperCase().replace('Ü', 'ü')],
    ['hex', encoded('', 'hex')],
    ['url', encodeURIComponent(value)],
    ['bytes', JSON.stringify(Buffer.from(value))],
    ...['', 'a', 'ab'].flatMap((prefix) => ['base64', 'base64url'].map((form) => ['base64', encoded(prefix, form)])),
  ])('finds a planted leak: %s (%#)', (encoding, leak) => {
    expect(leaksIn(`{"msg":"${leak}"}`, [value, canary()])).toEqual([`${value} (${encoding})`]);
  });
});

const PLACES = ['body', 'field', 'option', 'url', 'query', 'header', 'credential', 'policy', 'secret'];
const c = Object.fromEntries(PLACES.map((place) => [place, canary(32)]));
/** An unknown field that looks like a misspelt one is named to its sender, and to nobody else. */
const misspelt = canary();
const email = `${c.body}@example.com`;
const input = `Write to ${email} about ${c.body}.`;

/** For each route a body that works, and variants of it that do not. */
function* bodiesFor(session_id) {
  const entity = { entity_type: 'email', value: `x${email}` };
  const good = {
    '/v1/transform': [
      { input },
      { input_json: { [email]: email } },
      { input_messages: [{ role: 'user', content: input }] },
    ],
    '/v1/rehydrate': [{ output: `${E1} x${email} {{${c.body}:e_009}}`, session_id }],
    '/v1/detect': [{ input }],
    '/v1/evaluate-policy': [{ input }],
    '/v1/batch/transform': [{ items: [{ input }, { [email]: input }] }],
    '/v1/batch/detect': [{ items: [{ input }] }],
    '/v1/revoke': [entity],
    '/v1/revoke/bulk': [{ entities: [entity] }],
  };
  const options = [
    'policy',
    'language',
    'session_id',
    'session_state',
    'output_channel',
    'restore_mode',
    'entity_type',
    'token',
  ];
  const odd = `${c.option}@example.com`;
  const faults = [
    ...options.map((name) => ({ [name]: odd })),
    ...['detectors', 'entity_types', 'items', 'entities'].map((name) => ({ [name]: [odd] })),
    ...['protection_overrides', 'restore_overrides', 'context'].map((name) => ({ [name]: { [odd]: odd } })),
    ...[{ [`${c.field}@example.com`]: 1 }, { [misspelt]: 1 }, { policy: c.option }, { strict: true }],
    { input: input.repeat(2000) },
  ];
  for (const [path, bodies] of Object.entries(good)) {
    for (const body of bodies) yield [path, body];
    for (const fault of faults) yield [path, { ...bodies[0], ...fault }];
    for (const text of [`{"input": ${email}}`, `"${email}"`, `${'['.repeat(99)}"${email}"${']'.repeat(99)}`])
      yield [path, text];
  }
}

it('T10: lets no canary into a log, metric, audit record, diagnostics or error', async () => {
  const admin = namedKey('ops', ['admin']);
  const slow = namedKey('slow', ['detect'], { rate_limit: { per_second: 1, burst: 1 } });
  const key_sha256 = createHash('sha256').update(c.credential).digest('hex');
  const policy = { description: c.policy, allow_list: [`${c.policy}@example.com`] };
  const server = await startServer({
    settings: {
      log_level: 'debug',
      session: { secrets: [c.secret] },
      limits: { text_bytes: 50_000 },
      auth: { api_keys: [admin.setting, slow.setting, { name: 'hashed', key_sha256, scopes: ['detect'] }] },
    },
    policies: policyFile('wary', { ...policy, output_guard: { entity_actions: { credit_card: 'block' } } }),
  });
  const seen = [];
  const statuses = new Set();
  async function call(method, path, body?, extra = {}) {
    const own = { 'x-request-id': c.header, 'user-agent': c.header, cookie: c.header };
    const reply = await server.call(method, `${path}?q=${c.query}`, {
      body,
      headers: { ...own, ...admin.headers, ...extra },
    });
    statuses.add(reply.status);
    // What a success holds is the caller's own.
    const failedItems = reply.body.results?.filter(({ error }) => error) ?? [];
    seen.push(JSON.stringify([reply.headers, failedItems]), reply.status === 200 && body ? '' : reply.text);
    return reply.body;
  }

  let session;
  try {
    session = await call('POST', '/v1/transform', { input, policy: 'wary' });
    const { session_id } = session;
    for (const [path, body] of bodiesFor(session_id)) await call('POST', path, body);
    await call('POST', '/v1/rehydrate', { output: `${input} ${CARD}`, session_id });
    for (const path of [`/${c.url}`, `/v1/transform/${c.url}`, `/%zz${c.url}`]) await call('GET', path);
    for (const key of [c.credential, `${c.credential}x`, slow.key, slow.key, slow.key]) {
      for (const path of ['/v1/detect', '/v1/transform']) await call('POST', path, { input }, { 'x-api-key': key });
    }
    for (const name of ['content-type', 'content-encoding', 'authorization', 'idempotency-key', 'host', 'origin']) {
      for (const text of [input, email]) await call('POST', '/v1/transform', { input: text }, { [name]: c.header });
    }
    for (const bytes of [`${c.url}\r\n\r\n`, `GET / HTTP/1.1\r\nX: ${c.header.repeat(999)}\r\n\r\n`]) {
      seen.push((await rawCall(server, bytes)).text);
    }
    const head = 'name: wary\nversion: 1.0.0\n';
    const value = `${c.policy}@example.com`;
    for (const [i, tail] of [
      `allow_list: ["${value}`,
      `allow_list: ${value}`,
      `${value}: 1`,
      `allow_list: [{ value: ${value} }, *${c.policy}]`,
    ].entries()) {
      await call('POST', '/v1/admin/policy/validate', { content: head + tail });
      writeFiles(server.policiesDir, { [`broken${i}.yaml`]: head + tail });
    }
    await eventually(async () =>
      expect(JSON.stringify(await call('GET', '/v1/diagnostics'))).toContain('broken3.yaml'),
    );
    for (const path of ['/metrics', '/v1/health', '/v1/capabilities']) await call('GET', path);
  } finally {
    await server.stop();
  }

  expect([...statuses].sort()).toEqual([200, 400, 401, 403, 404, 409, 410, 413, 422, 429]);
  const outputs = [...seen, ...server.log().split('\n')];
  const secrets = [...Object.values(c), admin.key, slow.key, key_sha256, session.session_id, session.session_state];
  expect(outputs.filter((output) => leaksIn(output, secrets).length > 0)).toEqual([]);
  expect(leaksIn(outputs.filter((output) => !output.includes('is not a known field')).join(), [misspelt])).toEqual([]);
  expect(leaksIn(server.log(), [misspelt])).toEqual([]);
  // The scan reads what it should: these are meant to be there.
  for (const text of ['"event":"restore"', '"msg":"request"', 'guardai_errors_total', 'detector_mode']) {
    expect(leaksIn(outputs.join(), [text])).toContain(`${text} (raw)`);
  }
}, 60_000);
