import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { packageFile } from '../../src/common/package';
import { ApiKeys } from '../../src/server/auth/api-keys';
import { loadSettings } from '../../src/server/config/settings';
import { apiKey, keyOf, withKey } from '../support/credentials';
import { removeFolder, tempFolder } from '../support/folders';
import { startServer, useServer } from '../support/server';

const ROUND_TRIP = ['transform', 'rehydrate'];
const input = 'Write to julia@firma.de';

describe('API keys', () => {
  const server = useServer({
    policies: { 'acme-only.yaml': 'name: acme-only\nversion: "1"\ntenant_id: acme\n' },
    settings: {
      auth: {
        api_keys: [
          apiKey('acme', ROUND_TRIP, { tenant: 'acme' }),
          apiKey('acme-2', ROUND_TRIP, { tenant: 'acme' }),
          apiKey('globex', ['admin'], { tenant: 'globex' }),
          apiKey('bound', ROUND_TRIP, { tenant: 'acme', policies: ['default'], channels: ['log_safe', 'export'] }),
          apiKey('strict', ROUND_TRIP, { policies: ['strict-pii', 'default'] }),
          { name: 'hashed', key_sha256: hash('sha256', keyOf('hashed')).toUpperCase(), scopes: ['transform'] },
          { name: 'short', key: 'tiny', scopes: ['transform'] },
        ],
      },
    },
  });
  const call = (name, path, body) => server.call('POST', path, { body, headers: withKey(name) });
  const transform = (name, more = {}) => call(name, '/v1/transform', { input, ...more });
  const restore = (name, more) => call(name, '/v1/rehydrate', { output: '{{email:e_001}}', ...more });

  it.each([
    [withKey('acme'), 200],
    [withKey('hashed'), 200],
    [withKey('acme', { host: 'coatcheck.example', origin: 'https://app.example' }), 200],
    [{ authorization: `bearer ${keyOf('acme')}` }, 200],
    [{ 'x-api-key': 'tiny' }, 200],
    [{}, 401],
    [{ 'x-api-key': '' }, 401],
    [{ 'x-api-key': keyOf('acme').toUpperCase() }, 401],
    [{ 'x-api-key': hash('sha256', keyOf('hashed')) }, 401],
    [{ authorization: `Basic ${keyOf('acme')}` }, 401],
  ])('%j gives %i', async (headers, status) => {
    const reply = await server.call('POST', '/v1/transform', { body: { input }, headers });
    expect([reply.status, 'www-authenticate' in reply.headers]).toEqual([status, status === 401]);
  });

  it('are checked before the body is read, and a refusal names the missing scope', async () => {
    expect((await call('nobody', '/v1/detect', '{')).status).toBe(401);
    expect((await call('acme', '/v1/detect', '{')).body).toMatchObject({ error: expect.stringContaining('"detect"') });
  });

  it('appear in no log, diagnostics or printed object, and a short one earns a warning', async () => {
    const { text } = await server.call('GET', '/v1/diagnostics', { headers: withKey('globex') });
    const printed = inspect(new ApiKeys([apiKey('acme', ['admin'])]), { depth: null, showHidden: true });
    expect(server.log() + text + printed).not.toMatch(new RegExp(`${keyOf('')}|tiny`));
    expect(server.log().match(/api_keys\[\d]\.key is short/g)).toEqual(['api_keys[6].key is short']);
  });

  it("open their tenant's sessions, and another tenant's looks like none at all", async () => {
    const { session_id, session_state } = (await transform('acme')).body;
    const { error } = (await restore('globex', { session_id: 'none' })).body;
    for (const session of [{ session_id }, { session_state }]) {
      expect((await restore('acme-2', session)).body.restored_text).toBe('julia@firma.de');
      expect(await restore('globex', session)).toMatchObject({ status: 410, body: { error } });
    }
  });

  it("see no other tenant's policy", async () => {
    expect((await transform('acme', { policy: 'acme-only' })).status).toBe(200);
    const { status, text } = await transform('globex', { policy: 'acme-only' });
    expect([status, text.includes('acme')]).toEqual([400, false]);
  });

  it('keep to their policies, the first by default, and cannot narrow detection', async () => {
    expect((await transform('strict', { input: 'Dear Julia Schneider' })).body.safe_text).toBe('Dear [PERSON]');
    const { session_id } = (await transform('acme', { policy: 'finance' })).body;
    const replies = await Promise.all([
      transform('bound', { policy: 'secrets-only' }),
      transform('bound', { detectors: ['builtin-regex'] }),
      call('bound', '/v1/batch/transform', { shared_session: true, policy: 'finance', items: [{ input }] }),
      restore('bound', { session_id }),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  });

  it('keep to their channels, the first by default', async () => {
    const { session_id } = (await transform('bound')).body;
    const to = (output_channel) => restore('bound', { session_id, output_channel });
    expect((await to(undefined)).body.restored_text).toBe('[REDACTED]');
    expect([(await to('export')).status, (await to('user_output')).status]).toEqual([200, 403]);
  });
});

it.each([1, 2])('limits each key on its own, with %i workers', async (workers) => {
  const rate_limit = { per_second: 0.001, burst: 10 };
  const api_keys = [
    apiKey('a', ['detect'], { rate_limit }),
    apiKey('b', ['detect'], { rate_limit }),
    apiKey('free', ['detect']),
  ];
  const server = await startServer({ settings: { workers, auth: { api_keys } } });
  const detect = (name) => server.call('POST', '/v1/detect', { body: { input }, headers: withKey(name) });
  try {
    const replies = await Promise.all(Array.from({ length: 30 }, () => detect('a')));
    const left = replies.filter(({ status }) => status === 200).map(({ headers }) => headers['x-ratelimit-remaining']);
    expect(left.sort().join('')).toBe('0123456789');
    expect(await detect('a')).toMatchObject({
      status: 429,
      body: { code: 'GUARDAI_RATE_LIMITED' },
      headers: {
        'x-ratelimit-limit': '10',
        'x-ratelimit-remaining': '0',
        'retry-after': expect.stringMatching(/^\d{3,4}$/),
      },
    });
    expect((await detect('b')).headers['x-ratelimit-remaining']).toBe('9');
    expect((await detect('free')).headers).not.toHaveProperty('x-ratelimit-limit');
  } finally {
    await server.stop();
  }
});

describe('a wrong setting stops the start', () => {
  const key = (more) => apiKey('a', ['detect'], more);
  const jwt = (more) => ({ jwt: { jwks_uri: 'https://id.example/keys', issuer: 'i', audience: 'a', ...more } });

  function problemWith(auth) {
    const folder = tempFolder({ 'settings.yaml': { auth } });
    try {
      loadSettings({ COATCHECK_CONFIG: join(folder, 'settings.yaml'), COATCHECK_DATA_DIR: folder });
    } catch (error) {
      return error.message;
    } finally {
      removeFolder(folder);
    }
  }

  it.each([
    ['api_keys[1] has the same name', { api_keys: [key(), key({ key: keyOf('b') })] }],
    [
      'api_keys[1] has the same key',
      { api_keys: [key(), key({ name: 'b', key: undefined, key_sha256: hash('sha256', keyOf('a')) })] },
    ],
    ['api_keys[0] needs exactly one', { api_keys: [key({ key: undefined })] }],
    ['api_keys[0] needs exactly one', { api_keys: [key({ key_sha256: hash('sha256', 'a') })] }],
    ['api_keys[0].key_sha256', { api_keys: [key({ key: undefined, key_sha256: keyOf('a') })] }],
    ['api_keys[0].key must', { api_keys: [key({ key: `${keyOf('a')}\n` })] }],
    ['api_keys[0].key', { api_keys: [key({ key: [keyOf('a')] })] }],
    ['api_keys[0]', { api_keys: [keyOf('a')] }],
    ['api_keys[0].scopes', { api_keys: [key({ scopes: ['rehidrate'] })] }],
    ['api_keys[0].scopes', { api_keys: [key({ scopes: [] })] }],
    ['api_keys[0].policies', { api_keys: [key({ policies: [] })] }],
    ['api_keys[0].rate_limit.per_second', { api_keys: [key({ rate_limit: { per_second: 0 } })] }],
    ['api_keys', { api_keys: [] }],
    ['disabled', { disabled: true, api_keys: [key()] }],
    ['jwt.jwks_uri', jwt({ jwks_uri: 'http://id.example/keys' })],
    ['jwt.jwks_uri', jwt({ jwks_uri: 'keys' })],
    ['jwt.algorithms', jwt({ algorithms: ['HS256'] })],
    ['jwt', jwt({ audience: undefined })],
  ])('and names auth.%s', (name, auth) => {
    const problem = problemWith(auth);
    expect(problem).toContain(`auth.${name}`);
    expect(problem).not.toContain(keyOf(''));
  });

  it('and names each policy and channel that a key is bound to in vain', async () => {
    const api_keys = [key({ policies: ['acme-only'] }), apiKey('b', ['detect'], { channels: ['export', 'log_save'] })];
    const policies = { 'acme-only.yaml': 'name: acme-only\nversion: "1"\ntenant_id: acme\n' };
    const start = startServer({ policies, settings: { auth: { api_keys } } }).then((server) => server.stop());
    await expect(start).rejects.toThrow(/api_keys\[0]\.policies\[0].*\n.*api_keys\[1]\.channels\[1].*log_safe/);
  });
});

it("starts with the manual's example, whose key has its own default policy and channel", async () => {
  const [, settings] = /```yaml\n(.*?)```/s.exec(readFileSync(packageFile('docs/operations/auth.md'), 'utf8'));
  const server = await startServer({ settings, env: { APP_KEY: keyOf('app') } });
  try {
    const { session_id } = await server.post('/v1/transform', { input: 'Frau Julia Schneider' }, withKey('app'));
    const reply = await server.post('/v1/rehydrate', { session_id, output: 'An {{person:p_001}}' }, withKey('app'));
    expect(reply.restored_text).toBe('An Frau Julia Schneider');
  } finally {
    await server.stop();
  }
});
