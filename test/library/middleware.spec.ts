import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import express from 'express';
import Fastify from 'fastify';
import { expressRedact, fastifyRedact } from '../../src';

const DATA = { to: 'jürgen@firma.de', card: 4111111111111111, badge: 'B-1' };
const JSON_TEXT = JSON.stringify(DATA);
const SAFE = '{"to":"[EMAIL]","card":"[CREDIT_CARD]","badge":"[BADGE]"}';
const AS_JSON = { 'content-type': 'application/json' };
const stream = () => Readable.from([...Buffer.from(JSON_TEXT)].map((byte) => Buffer.of(byte)));

/** What each route sends, and with which headers. */
const ROUTES = {
  object: [() => DATA, {}],
  string: [() => JSON_TEXT, {}],
  buffer: [() => Buffer.from(JSON_TEXT), { 'content-type': 'application/problem+json' }],
  stream: [stream, { ...AS_JSON, 'content-length': String(Buffer.byteLength(JSON_TEXT)) }],
  tagged: [() => DATA, { etag: '"original"' }],
  text: [() => DATA.to, {}],
  broken: [() => '{"to": "jo@firma.de', AS_JSON],
  gzip: [() => gzipSync(JSON_TEXT), { ...AS_JSON, 'content-encoding': 'gzip' }],
  utf16: [() => Buffer.from(JSON_TEXT, 'utf16le'), AS_JSON],
  large: [() => Array(100).fill(DATA), {}],
};

const errors = [];
const options = {
  redactionPatterns: [{ type: 'badge', regex: /B-\d/ }],
  maxBytes: 1000,
  onError: ({ message }) => errors.push(message),
};
const servers = {};

beforeAll(async () => {
  const [app, fastify] = [express().use(expressRedact(options)), Fastify().register(fastifyRedact, options)];
  for (const [name, [body, headers]] of Object.entries(ROUTES)) {
    app.get(`/${name}`, (_, res) =>
      name === 'stream' ? body().pipe(res.set(headers)) : res.set(headers).send(body()),
    );
    fastify.get(`/${name}`, (_, reply) => reply.headers(headers).send(body()));
  }
  app.get('/raw', (_, res) => res.writeHead(200, AS_JSON).end(JSON_TEXT));
  app.get('/jsonp', (_, res) => res.jsonp(DATA));
  fastify.get('/raw', () => new Response(JSON_TEXT, { headers: AS_JSON }));
  fastify.get('/error', () => Promise.reject(new Error('No user jo@firma.de')));
  await once((servers.express = app.listen(0, '127.0.0.1')), 'listening');
  await fastify.listen({ port: 0, host: '127.0.0.1' });
  servers.fastify = fastify.server;
});
afterAll(() => Promise.all(Object.values(servers).map((server) => once(server.close(), 'close'))));

async function get(framework, path, more = {}) {
  const { port } = servers[framework].address();
  const [response] = await once(request({ host: '127.0.0.1', port, path, agent: false, ...more }).end(), 'response');
  const body = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, body };
}

describe.each(['express', 'fastify'])('%s', (framework) => {
  it.each(['object', 'string', 'buffer', 'stream', 'raw'])('redacts JSON that is sent as %s', async (name) => {
    const { status, body, headers } = await get(framework, `/${name}`);
    expect([status, body]).toEqual([200, SAFE]);
    expect(headers['content-length'] ?? String(SAFE.length)).toBe(String(SAFE.length));
  });

  it('describes the redacted body, for HEAD too', async () => {
    const { headers } = await get(framework, '/tagged');
    expect(headers.etag).toMatch(/^W\/"[\w-]{27}"$/);
    const head = await get(framework, '/tagged', { method: 'HEAD' });
    expect(head.headers).toMatchObject({ etag: headers.etag, 'content-length': String(SAFE.length) });
  });

  it('leaves text alone, and redacts broken JSON as text', async () => {
    expect((await get(framework, '/text')).body).toBe(DATA.to);
    expect((await get(framework, '/broken')).body).toBe('{"to": "[EMAIL]');
  });

  it.each([
    ['gzip', /compressed/],
    ['utf16', /UTF-8/],
    ['large', /maxBytes/],
  ])('withholds what it cannot read: %s', async (name, reason) => {
    const { status, body, headers } = await get(framework, `/${name}`);
    expect([status, JSON.parse(body).code]).toEqual([500, 'GUARDAI_DETECTION_FAILED']);
    expect(headers['content-encoding']).toBeUndefined();
    expect(errors.pop()).toMatch(reason);
  });
});

it('lets Express answer 304 to the tag of the redacted body', async () => {
  const { etag } = (await get('express', '/object')).headers;
  expect((await get('express', '/object', { headers: { 'if-none-match': etag } })).status).toBe(304);
});

it('redacts JSONP and errors', async () => {
  expect((await get('express', '/jsonp?callback=show')).body).toContain(`show(${SAFE});`);
  expect(JSON.parse((await get('fastify', '/error')).body).message).toBe('No user [EMAIL]');
});
