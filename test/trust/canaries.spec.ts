import { createHash } from 'node:crypto';
import { canary, leaksIn } from '../support/canaries';
import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';
import { startMockLlm } from '../support/mock-llm';
import { startServer } from '../support/server';
import { namedKey, rawCall } from '../support/telemetry';
import { CARD, policyFile } from '../support/values';
import { encode, INLINE_BODY_BYTES, sayToken, workingBodies } from './every-route';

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

const PLACES = ['body', 'field', 'option', 'url', 'query', 'header', 'credential', 'policy', 'secret', 'provider'];
const c = Object.fromEntries(PLACES.map((place) => [place, canary(32)]));
/** An unknown field that looks like a misspelt one is named to its sender, and to nobody else. */
const misspelt = canary();
const email = `${c.body}@example.com`;
const input = `Write to ${email} about ${c.body}.`;

const odd = `${c.option}@example.com`;
const OPTIONS = [
  ...['policy', 'language', 'session_id', 'session_state', 'session', 'output_channel', 'restore_mode'],
  ...['entity_type', 'token', 'placeholder', 'draft', 'validator'],
];
/** Fields that spoil a call. Each route gets those that it knows, and the last three. */
const FAULTS = [
  ...OPTIONS.map((name) => ({ [name]: odd })),
  ...['detectors', 'entity_types', 'items', 'entities', 'chunk_ids', 'messages'].map((name) => ({ [name]: [odd] })),
  ...['protection_overrides', 'restore_overrides', 'context', 'filter'].map((name) => ({ [name]: { [odd]: odd } })),
  ...[{ policy: c.option }, { strict: true }, { pattern: `(${odd}` }, { input: input.repeat(2000) }],
  ...[`{"${email}`, `PK\x03\x04${email}`, `\0\x01${email}`].map((file) => ({ file, name: `${email}.json` })),
  ...[{ [`${c.field}@example.com`]: 1 }, { [misspelt]: 1 }, { policy: { [odd]: odd, entities: [odd] } }],
];
const UNREADABLE = [`{"input": ${email}}`, `"${email}"`, `${'['.repeat(99)}"${email}"${']'.repeat(99)}`];

function faultsFor(operation) {
  const known = JSON.stringify(operation.requestBody);
  const isKnown = (fault) => known.includes(`"${Object.keys(fault)[0]}":`);
  return FAULTS.filter((fault, i) => isKnown(fault) || i >= FAULTS.length - 3);
}

/** What a success holds is the caller's own, apart from the failures inside it. */
function failuresIn({ status, body, text }) {
  if (status !== 200) return text;
  const failedItems = body.results?.filter(({ error }) => error);
  return JSON.stringify([failedItems, body.errors, body.warnings, text.match(/^event: error\n.*/m)]);
}

it('lets no canary into a log, metric, audit record, diagnostics or error', async () => {
  const admin = namedKey('ops', ['admin']);
  const slow = namedKey('slow', ['detect'], { rate_limit: { per_second: 1, burst: 1 } });
  const key_sha256 = createHash('sha256').update(c.credential).digest('hex');
  const policy = { description: c.policy, allow_list: [`${c.policy}@example.com`] };
  const mock = await startMockLlm();
  mock.answer = sayToken;
  const server = await startServer({
    settings: {
      llm: mock.settings({ api_key: c.provider }),
      rag: { model: 'mock' },
      log_level: 'debug',
      session: { secrets: [c.secret] },
      limits: { text_bytes: 50_000, inline_body_bytes: INLINE_BODY_BYTES },
      auth: { api_keys: [admin.setting, slow.setting, { name: 'hashed', key_sha256, scopes: ['detect'] }] },
    },
    policies: policyFile('wary', { ...policy, output_guard: { entity_actions: { credit_card: 'block' } } }),
  });
  const seen = [];
  const statuses = new Set();
  async function call(method, path, body?, extra = {}) {
    const own = { 'x-request-id': c.header, 'user-agent': c.header, cookie: c.header };
    // The proxy refuses a query that it does not know.
    const reply = await server.call(method, body && path.startsWith('/proxy/') ? path : `${path}?q=${c.query}`, {
      body,
      headers: { ...own, ...admin.headers, ...extra },
    });
    statuses.add(reply.status);
    seen.push(JSON.stringify(reply.headers), body ? failuresIn(reply) : reply.text);
    return reply;
  }
  async function send(path, fields) {
    const { body, headers } = await encode(fields);
    return call('POST', path, body, headers);
  }

  let session;
  try {
    session = (await call('POST', '/v1/transform', { input, policy: 'wary' })).body;
    const { session_id } = session;
    const { paths } = (await server.call('GET', '/openapi.json')).body;
    const working = await workingBodies(server, email, admin.headers);
    expect(Object.keys(working).sort()).toEqual(
      Object.keys(paths)
        .filter((path) => paths[path].post)
        .sort(),
    );
    for (const [path, bodies] of Object.entries(working)) {
      for (const body of bodies) expect([path, (await send(path, body)).status < 300]).toEqual([path, true]);
      for (const body of bodies.filter(({ long }, i) => long || i === 0)) {
        // A picture that gets as far as OCR is slow, and has been there.
        const quick = path.endsWith('/image') ? { file: input } : body;
        for (const fault of faultsFor(paths[path].post)) await send(path, { ...quick, ...fault });
      }
      for (const text of UNREADABLE) await call('POST', path, text);
    }
    await call('PATCH', '/v1/entities/member', { pattern: 'x', examples: [email] });
    for (const path of ['/v1/sessions/', '/v1/entities/']) await call('DELETE', path + c.url);
    mock.answer = () => ({ pieces: [email], headers: { 'content-type': 'text/html' } });
    for (const path of ['/v1/rag/answer', '/proxy/openai/v1/responses']) await send(path, working[path][0]);
    await call('POST', '/v1/rehydrate', { output: `${input} ${CARD}`, session_id });
    for (const path of ['/proxy/openai/v1/models', `/${c.url}`, `/v1/transform/${c.url}`, `/%zz${c.url}`])
      await call('GET', path);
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
      await call('POST', '/v1/draft/transform', { draft: head + tail, input });
      writeFiles(server.policiesDir, { [`broken${i}.yaml`]: head + tail });
    }
    await eventually(async () => expect((await call('GET', '/v1/diagnostics')).text).toContain('broken3.yaml'));
    for (const path of ['/metrics', '/v1/health', '/v1/capabilities', '/v1/entities', '/v1/rag/collections'])
      await call('GET', path);
  } finally {
    mock.stop();
    await server.stop();
  }

  expect([...statuses].sort()).toEqual([200, 400, 401, 403, 404, 409, 410, 413, 415, 422, 429, 502]);
  const outputs = [...seen, ...server.log().split('\n')];
  const secrets = [...Object.values(c), admin.key, slow.key, key_sha256, session.session_id, session.session_state];
  const leaked = secrets.filter((secret) => leaksIn(outputs.join('\n'), [secret]).length > 0);
  expect(outputs.filter((output) => leaksIn(output, leaked).length > 0)).toEqual([]);
  expect(leaksIn(outputs.filter((output) => !output.includes('is not a known field')).join(), [misspelt])).toEqual([]);
  expect(leaksIn(server.log(), [misspelt])).toEqual([]);
  // The scan reads what it should: these are meant to be there.
  for (const text of ['"event":"restore"', '"msg":"request"', 'guardai_errors_total', 'detector_mode']) {
    expect(leaksIn(outputs.join(), [text])).toContain(`${text} (raw)`);
  }
}, 60_000);
