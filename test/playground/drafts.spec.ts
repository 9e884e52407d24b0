import { once } from 'node:events';
import { createServer } from 'node:http';
import { apiKey, withKey } from '../support/credentials';
import { startServer } from '../support/server';

const HEAD = 'name: trial\nversion: 1.0.0\n';
const EMAIL = 'julia@firma.de';
const TOKEN = '{{email:e_001}}';
const api_keys = [
  apiKey('admin', ['admin']),
  apiKey('author', ['policy']),
  apiKey('acme', ['policy', 'transform'], { tenant: 'acme' }),
  apiKey('bound', ['admin'], { policies: ['finance', 'healthcare'], channels: ['export'] }),
  apiKey('logger', ['policy'], { channels: ['log_safe'] }),
];
let server, finder;
let finderCalls = 0;

beforeAll(async () => {
  finder = createServer((_request, response) => response.end(String(finderCalls++))).listen(0, '127.0.0.1');
  await once(finder, 'listening');
  const policies = {
    'remote.yaml': {
      ...{ name: 'remote', version: '1', extends: 'default' },
      entities: [{ id: 'member', endpoint: { url: `http://127.0.0.1:${finder.address().port}/` } }],
    },
    'private.yaml': {
      name: 'private',
      version: '1',
      tenant_id: 'acme',
      entities: [{ id: 'deal', values: ['Falcon'] }],
    },
  };
  server = await startServer({ settings: { auth: { api_keys } }, policies, env: { FINDER_TOKEN: 'set' } });
});

afterAll(async () => {
  finder.close();
  await server?.stop();
});

const send = (path, body, key = 'author', headers = {}) =>
  server.call('POST', path, { body, headers: withKey(key, headers) });
const tryDraft = (draft, input = EMAIL, key = 'author') =>
  server.post('/v1/draft/transform', { draft, input }, withKey(key));
const listFor = async (key) => (await server.call('GET', '/v1/policies', { headers: withKey(key) })).body;

it('lists the policies and channels that a key may use', async () => {
  const namesFor = async (key) => (await listFor(key)).policies.map(({ name }) => name);
  expect(await namesFor('acme')).toEqual(expect.arrayContaining(['default', 'private']));
  expect(await namesFor('admin')).not.toContain('private');
  expect(await listFor('bound')).toMatchObject({
    default: 'finance',
    policies: [
      { name: 'finance', channels: ['export'], description: expect.stringContaining('amounts') },
      { name: 'healthcare', channels: ['export'] },
    ],
  });
});

it("makes the round trip under a draft's own entities and channels", async () => {
  const draft = `${HEAD}entities: [{ id: ref, pattern: 'A-\\d+' }]\nchannel_rules: { sms: { email: { restore_mode: none } } }`;
  const { result, channels } = await tryDraft(draft, `A-17 ${EMAIL}`);
  expect([result.safe_text, channels.at(-1)]).toEqual([`{{custom:x_001}} ${TOKEN}`, 'sms']);
  const back = { draft, output: result.safe_text, session_state: result.session_state, output_channel: 'sms' };
  expect((await send('/v1/draft/rehydrate', back)).body.result.restored_text).toBe('A-17 [REDACTED]');
});

it('opens no real session, even under the name of its policy', async () => {
  const { session_id, session_state } = await server.post('/v1/transform', { input: EMAIL }, withKey('admin'));
  const draft = 'name: default\nversion: 1.0.0';
  const statuses = [
    await send('/v1/draft/rehydrate', { draft, output: TOKEN, session_state }, 'admin'),
    await send('/v1/draft/rehydrate', { draft, output: TOKEN, session_state, session_id }, 'admin'),
    await send('/v1/draft/transform', { draft, input: '', session_state }, 'admin'),
  ].map(({ status }) => status);
  expect(statuses).toEqual([410, 400, 400]);
});

it('makes no session that a real call or another tenant opens, and keeps no answer', async () => {
  const body = { draft: 'name: default\nversion: 1.0.0', input: EMAIL };
  const retried = () => send('/v1/draft/transform', body, 'author', { 'idempotency-key': 'once' });
  const { session_id, session_state } = (await retried()).body.result;
  expect((await retried()).body.result.session_id).not.toBe(session_id);
  const statuses = [
    await send('/v1/rehydrate', { output: TOKEN, session_id }, 'admin'),
    await send('/v1/rehydrate', { output: TOKEN, session_state }, 'admin'),
    await send('/v1/draft/rehydrate', { draft: body.draft, output: TOKEN, session_state }, 'acme'),
  ].map(({ status }) => status);
  expect(statuses).toEqual([410, 410, 410]);
});

it.each([
  ['endpoint', "endpoint: { url: '${FINDER_TOKEN}' }"],
  ['endpoint', "endpoint: { url: '${NOT_SET}' }"],
  ['known_values_url', "known_values_url: '${NOT_SET}'"],
  ['values_file', 'values_file: staff.txt'],
])('refuses %s in the same words, whatever the variables hold', async (field, line) => {
  expect(await tryDraft(`${HEAD}entities:\n  - id: member\n    ${line}`)).toEqual({
    valid: false,
    errors: [{ line: 5, column: 5, message: `entities[0].${field}: A draft cannot name a URL or a file.` }],
    warnings: [],
  });
});

it('refuses more entities than it can compile for each call', async () => {
  const withEntities = (length) =>
    `${HEAD}entities:\n${Array.from({ length }, (_, i) => `- { id: e${i}, pattern: x }\n`).join('')}`;
  expect((await tryDraft(withEntities(20))).valid).toBe(true);
  expect((await tryDraft(withEntities(21))).errors).toMatchObject([
    { line: 24, message: expect.stringContaining('20') },
  ]);
});

it('leaves out an inherited entity that calls a URL', async () => {
  const { result, warnings } = await tryDraft(
    `${HEAD}extends: remote\nrules: [{ entity_type: 'custom:member', action: block }]`,
  );
  expect(result.safe_text).toBe(TOKEN);
  expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining('member is left out') }]);
  expect(finderCalls).toBe(0);
});

it("knows only the caller's tenant", async () => {
  const own = `${HEAD}tenant_id: acme\nextends: private`;
  expect((await tryDraft(own, 'Falcon', 'acme')).result.safe_text).toBe('{{custom:x_001}}');
  expect((await tryDraft(own)).errors).toMatchObject([
    { line: 3, message: expect.stringContaining('your own tenant') },
  ]);
  expect((await tryDraft(`${HEAD}extends: private`)).errors[0].message).toBe('extends: There is no policy "private".');
});

it("keeps to a key's policies and channels", async () => {
  expect((await send('/v1/draft/transform', { draft: HEAD, input: '' }, 'bound')).status).toBe(403);
  const { result, channels } = await tryDraft(HEAD, EMAIL, 'logger');
  const back = { draft: HEAD, output: TOKEN, session_state: result.session_state, output_channel: 'user_output' };
  expect([channels, (await send('/v1/draft/rehydrate', back, 'logger')).status]).toEqual([['log_safe'], 403]);
});

it('serves the pages with no key, under a strict policy, and no other file', async () => {
  for (const path of ['/', '/docs', '/playground/main.js']) {
    const { status, headers } = await server.call('GET', path);
    expect([status, headers['x-content-type-options']]).toEqual([200, 'nosniff']);
    expect(headers['content-security-policy']).toMatch(
      /^default-src 'none'.*frame-ancestors 'none'.*trusted-types 'none'/,
    );
    expect(headers['content-security-policy']).not.toMatch(/unsafe|\*/);
  }
  for (const name of ['tsconfig.json', '..%2Fjest.config.js', 'constructor']) {
    expect((await server.call('GET', `/playground/${name}`)).status).toBe(404);
  }
});
