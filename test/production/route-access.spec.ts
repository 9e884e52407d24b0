import { Type } from '@sinclair/typebox';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import pino from 'pino';
import { SCOPES } from '../../src/server/config/scopes';
import { loadSettings } from '../../src/server/config/settings';
import { createApp } from '../../src/server/create-app';
import { apiKey, keyOf, withKey } from '../support/credentials';
import { removeFolder, tempFolder } from '../support/folders';
import { formOf } from '../support/forms';

const token = '{{email:e_001}}';

/** A body that names a session, for each route that takes one. */
const SESSION_BODIES = {
  '/v1/transform': (session) => ({ input: '', ...session }),
  '/v1/batch/transform': (session) => ({ items: [{ input: '' }], shared_session: true, ...session }),
  '/v1/rehydrate': (session) => ({ output: token, ...session }),
  '/v1/transform/stream': (session) => ({ input: '', ...session }),
  '/v1/rehydrate/stream': (session) => ({ output: token, ...session }),
  '/v1/rag/answer': (session) => ({ output: token, ...session }),
  '/v1/revoke': (session) => ({ token, ...session }),
  '/v1/revoke/bulk': (session) => ({ entities: [{ token, ...session }] }),
};

/** The same in the redact dialect, which names a session in `session` or in the path. */
const DIALECT_BODIES = {
  '/v1/redact': (session) => ({ text: '', session }),
  '/v1/redact/stream': (session) => ({ chunks: [''], session }),
  '/v1/sessions/:id': () => undefined,
};

const api_keys = [
  ...SCOPES.map((scope) => apiKey(scope, [scope])),
  apiKey('stranger', ['admin'], { tenant: 'other' }),
  apiKey('both', ['rag', 'rehydrate']),
];
const routes = [];
let folder, app, fastify;

const send = (method, url, headers = {}, payload = undefined) => fastify.inject({ method, url, headers, payload });
const statusOf = async (...call) => (await send(...call)).statusCode;

beforeAll(async () => {
  folder = tempFolder({ 'settings.yaml': { auth: { api_keys }, audit: { enabled: false } } });
  const settings = loadSettings({ COATCHECK_CONFIG: join(folder, 'settings.yaml'), COATCHECK_DATA_DIR: folder });
  app = await createApp(settings, pino({ level: 'silent' }));
  fastify = app.getHttpAdapter().getInstance();
  fastify.get('/undeclared', () => ({}));
  const spec = {
    ...{ scope: 'rag', alsoNeeds: 'rehydrate', summary: '', produces: 'text/csv' },
    query: Type.Object({ page: Type.Integer() }),
    credential: (headers) => headers['x-coatcheck-key'],
  };
  fastify.get('/special/:id', { config: { spec } }, () => '');
  fastify.addHook('onRoute', (route) => routes.push(route));
  await app.init();
  await fastify.ready();
});

afterAll(async () => {
  await app.close();
  removeFolder(folder);
});

async function strangersAnswerInDialect(method, url) {
  const { session } = (await send('POST', '/v1/redact', withKey('admin'), { text: 'julia@firma.de' })).json();
  const statusFor = (key) => statusOf(method, url.replace(':id', session), withKey(key), DIALECT_BODIES[url](session));
  const status = await statusFor('stranger');
  expect(await statusFor('admin')).toBeLessThan(300);
  return String(status);
}

async function strangersAnswer({ method, url, config }) {
  if (url in DIALECT_BODIES) return strangersAnswerInDialect(method, url);
  const { request, upload } = config?.spec ?? {};
  if (!JSON.stringify(request ?? upload ?? {}).includes('"session_id"')) return '-';
  const made = (await send('POST', '/v1/transform', withKey('admin'), { input: 'julia@firma.de' })).json();
  const statuses = new Set();
  for (const session of [{ session_id: made.session_id }, { session_state: made.session_state }]) {
    const { body, headers } = upload ? await formOf('', session) : { body: SESSION_BODIES[url](session) };
    statuses.add(await statusOf(method, url, { ...headers, ...withKey('stranger') }, body));
    // The owner of the session gets as far as the file, which is empty.
    expect(await statusOf(method, url, { ...headers, ...withKey('admin') }, body)).toBe(upload ? 400 : 200);
  }
  return [...statuses].join(' ');
}

const headersFor = (url, scope) => (url.startsWith('/proxy/') ? { 'x-coatcheck-key': keyOf(scope) } : withKey(scope));

async function accessTo({ method, url }) {
  const statuses = await Promise.all(SCOPES.map((scope) => statusOf(method, url, headersFor(url, scope))));
  const admitted = SCOPES.filter((_, i) => statuses[i] !== 403);
  expect(statuses.filter((status) => status === 401 || status >= 500)).toEqual([]);
  return [String(await statusOf(method, url)), admitted.length === SCOPES.length ? 'any' : admitted.join(' ')];
}

it('every route of the app admits whom the committed table says', async () => {
  const rows = [];
  for (const route of routes.filter(({ method }) => method !== 'HEAD')) {
    rows.push([`${route.method} ${route.url}`, ...(await accessTo(route)), await strangersAnswer(route)].join(' | '));
  }
  const table = readFileSync(join(__dirname, 'route-access.txt'), 'utf8').trim().replace(/ +/g, ' ');
  expect(rows.sort()).toEqual(table.split('\n').slice(1).sort());
});

it('guards HEAD as it guards GET', async () => {
  const heads = routes.filter(({ method }) => method === 'HEAD');
  expect(heads.map(({ url }) => url)).toContain('/metrics');
  for (const route of heads) expect(await accessTo(route)).toEqual(await accessTo({ ...route, method: 'GET' }));
});

it.each(['GET', 'HEAD'])(
  'closes a %s route that declares no scope, and hides unknown ones from strangers',
  async (method) => {
    expect(await accessTo({ method, url: '/undeclared' })).toEqual(['401', '']);
    expect([await statusOf(method, '/unknown'), await statusOf(method, '/unknown', withKey('rag'))]).toEqual([
      401, 404,
    ]);
  },
);

it('lets a route ask for two scopes, and read its credential its own way', async () => {
  const tries = [
    ...['both', 'admin', 'rag', 'rehydrate'].map((name) => ({ 'x-coatcheck-key': keyOf(name) })),
    withKey('both'),
  ];
  expect(await Promise.all(tries.map((headers) => statusOf('GET', '/special/1', headers)))).toEqual([
    200, 200, 403, 403, 401,
  ]);
});

it('describes scopes, parameters and media types in the OpenAPI document', async () => {
  const { paths, components } = (await send('GET', '/openapi.json')).json();
  expect(Object.keys(components.securitySchemes)).toEqual(['apiKey', 'bearer']);
  expect(paths['/v1/health'].get.security).toEqual([]);
  expect(paths['/v1/transform'].post.parameters).toMatchObject([{ name: 'Idempotency-Key', in: 'header' }]);
  expect(paths['/v1/rag/answer'].post.security[0]).toEqual({ apiKey: ['rag', 'rehydrate'] });
  expect(paths['/v1/rag/erase'].post.security[0]).toEqual({ apiKey: ['rag', 'revoke'] });
  const { responses } = paths['/proxy/openai/v1/responses'].post;
  expect(Object.keys(responses[200].content)).toEqual(['application/json', 'text/event-stream']);
  const errors = paths['/v1/rehydrate'].post.responses.default.content['application/json'].schema.anyOf;
  expect(errors.map(({ required }) => required[0])).toEqual(['error', 'code']);
  expect(paths['/special/{id}'].get).toMatchObject({
    security: [{ apiKey: ['rag', 'rehydrate'] }, { bearer: ['rag', 'rehydrate'] }],
    parameters: [
      { name: 'id', in: 'path', required: true },
      { name: 'page', in: 'query', required: true, schema: { type: 'integer' } },
    ],
    responses: { 200: { content: { 'text/csv': {} } } },
  });
});
