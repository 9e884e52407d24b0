import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { eventually } from '../support/eventually';
import { cutEvery, startMockLlm, useProxy } from '../support/mock-llm';
import { startServer, useServer } from '../support/server';
import {
  ADA,
  chat,
  clientOf,
  completion,
  delta,
  E1,
  failureOf,
  parrot,
  replyTo,
  STREAM_END,
  textOf,
  user,
} from './conversation-support';

const limits = { upstream_reply_bytes: 50_000, upstream_event_bytes: 20_000, body_bytes: 100_000 };
const proxy = useProxy({ limits, log_level: 'debug' }, { env: { HTTP_PROXY: 'http://127.0.0.1:1' } });
const ask = (more?, options?) => chat(clientOf(proxy.server), user(`Write to ${ADA}`), more, options);

it("passes on a provider's error with its tokens, limits and request id, and logs none of it", async () => {
  const error = { message: `Slow down, ${E1}`, type: 'requests', param: null, code: 'rate_limit_exceeded' };
  const passed = { 'retry-after': '7', 'x-ratelimit-remaining-tokens': '0', 'x-request-id': 'req_1' };
  proxy.mock.answer = () => ({ status: 429, json: { error }, headers: { ...passed, 'set-cookie': 'a=b' } });
  const failure = await failureOf(ask({ stream: true }));
  expect(failure).toMatchObject({ status: 429, error, requestID: 'req_1' });
  expect(Object.fromEntries(failure.headers)).toMatchObject(passed);
  expect(failure.headers.has('set-cookie')).toBe(false);
  await eventually(() => expect(proxy.server.log()).toContain(failure.headers.get('x-coatcheck-request-id')));
  expect(proxy.server.log()).not.toMatch(/example\.com|Slow down/);
});

it.each([
  ['a page from a gateway', { status: 503, pieces: ['<h1>Down</h1>'] }, 503, 'Down'],
  ['a reply that is not JSON', { headers: { 'content-type': 'text/html' }, pieces: ['<p>'] }, 502, 'JSON'],
  ['a reply that breaks off', { json: completion('Hi'), breaks: true }, 502, 'broke off'],
  ['a reply past the limit', { json: completion('a'.repeat(60_000)) }, 502, 'upstream_reply_bytes'],
])("gives %s the provider's error shape", async (_, answer, status, words) => {
  proxy.mock.answer = () => answer;
  expect(await failureOf(ask())).toMatchObject({ status, error: { message: expect.stringContaining(words) } });
});

it('follows no redirect', async () => {
  const other = await startMockLlm();
  proxy.mock.answer = () => ({ status: 307, headers: { location: `${other.url}/v1/chat/completions` }, json: {} });
  const failure = await failureOf(ask()).finally(other.stop);
  expect([failure.status, failure.headers.has('location'), other.requests]).toEqual([502, false, []]);
});

it.each([
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
])('reads replies packed with %s, and limits their unpacked size', async (encoding, pack) => {
  const answer = (type, text) => () => ({
    headers: { 'content-type': type, 'content-encoding': encoding },
    pieces: [pack(text)],
  });
  proxy.mock.answer = answer('text/event-stream', delta(E1) + STREAM_END);
  expect(await textOf(ask({ stream: true }))).toBe(ADA);
  proxy.mock.answer = answer('application/json', JSON.stringify(completion(E1)));
  expect((await ask()).choices[0].message.content).toBe(ADA);
  proxy.mock.answer = answer('application/json', JSON.stringify(completion('a'.repeat(1e6))));
  expect((await failureOf(ask())).message).toContain('upstream_reply_bytes');
});

it('reads a stream with CRLF, cut inside characters, that lacks its last blank line', async () => {
  const text = (delta(`Grüße 😀 ${E1}`) + STREAM_END).trimEnd().replaceAll('\n', '\r\n');
  proxy.mock.answer = () => ({ pieces: cutEvery(text, 3) });
  expect(await textOf(ask({ stream: true }))).toBe(`Grüße 😀 ${ADA}`);
});

it('restores a whole reply from a server that ignores `stream`', async () => {
  proxy.mock.answer = parrot;
  const response = await ask({ stream: true }).asResponse();
  expect((await response.json()).choices[0].message.content).toBe(`Write to ${ADA}`);
});

it.each([
  ['drops', { pieces: [delta('Hi {{email:e_0')], breaks: true }],
  ['ends early', { pieces: [delta('Hi {{email:e_0')] }],
  ['has an endless event', { pieces: [delta('Hi {{email:e_0'), `data: ${'a'.repeat(30_000)}`] }],
])('ends a stream that %s with an error, and releases nothing held back', async (_, answer) => {
  proxy.mock.answer = () => answer;
  const seen = [];
  expect((await failureOf(textOf(ask({ stream: true }), seen))).code).toBe('GUARDAI_UPSTREAM_FAILED');
  expect(seen.join('')).not.toMatch(/[{@]/);
});

it.each([false, true])('ends the upstream call when the client hangs up (streamed: %s)', async (stream) => {
  const leaving = new AbortController();
  proxy.mock.answer = (_, response) => {
    if (stream) response.writeHead(200, { 'content-type': 'text/event-stream' }).write(delta('Hello there. '));
    else leaving.abort();
  };
  const call = ask({ stream }, { signal: leaving.signal });
  await (stream ? call.then(() => leaving.abort()) : failureOf(call));
  expect(await proxy.mock.requests[0].closed).toBe(false);
});

it('reads from the provider no faster than the client reads', async () => {
  const [event, total] = [delta('').replace('{', `{"padding":"${'a'.repeat(16_000)}",`), 10_000];
  let written = 0;
  proxy.mock.answer = () => ({
    pieces: (function* () {
      while (written++ < total) yield event;
    })(),
  });
  const response = await ask({ stream: true }).asResponse();
  for (let before = -1; before !== written; await sleep(300)) before = written;
  expect(written).toBeLessThan(total / 2);
  await response.body.cancel();
});

it('keeps its connection to the provider open', async () => {
  const ports = new Set();
  proxy.mock.answer = (request, response) => ports.add(response.socket.remotePort) && parrot(request);
  for (let i = 0; i < 8; i++) await ask();
  expect(ports.size).toBeLessThan(4);
});

it.each([
  ['POST', '/openai/v1/audio/speech', {}, 400],
  ['DELETE', '/openai/v1/models/m', undefined, 400],
  ['GET', '/openai/v1/responses/resp_1', undefined, 400],
  ['POST', '/openai/chat/completions', {}, 400],
  ['GET', '/openai/v1/models/%zz', undefined, 400],
  ['GET', '/openai/v1/models/..%2Ffiles', undefined, 400],
  ['GET', `/openai/v1/models?user=${ADA}`, undefined, 400],
  ['POST', '/openai/v1/chat/completions', '{"messages": [', 400],
  ['POST', '/openai/v1/chat/completions', '[]', 400],
  ['POST', '/openai/v1/embeddings', { input: 'a'.repeat(100_000) }, 413],
  ['POST', '/anthropic/v1/messages/batches', {}, 400],
  ['POST', '/anthropic/v1/messages', 'no', 400],
])("refuses %s %s in the provider's shape", async (method, path, body, status) => {
  const reply = await proxy.server.call(method, `/proxy${path}`, { body });
  const error = { type: expect.any(String), message: expect.not.stringContaining(ADA) };
  const shape = path.startsWith('/openai') ? { error: { ...error, param: null } } : { type: 'error', error };
  expect(reply).toMatchObject({ status, body: shape, headers: { 'x-should-retry': 'false' } });
  expect(proxy.mock.requests).toEqual([]);
});

it('lists models', async () => {
  proxy.mock.answer = () => ({ json: { object: 'list', data: [{ id: 'org/m:1b' }] } });
  expect((await clientOf(proxy.server).models.list()).data).toEqual([{ id: 'org/m:1b' }]);
  await clientOf(proxy.server).models.retrieve('org/m:1b');
  await proxy.server.call('GET', '/proxy/anthropic/v1/models?limit=5&beta=true');
  const urls = ['/v1/models', '/v1/models/org%2Fm:1b', '/v1/models?limit=5&beta=true'];
  expect(proxy.mock.requests.map(({ url }) => url)).toEqual(urls);
});

describe('with little patience', () => {
  const hasty = useProxy({ limits: { upstream_ms: 100, detection_ms: 1 } });

  it('gives a 504 for a silent provider, and a 502 for one that is gone', async () => {
    hasty.mock.answer = () => undefined;
    expect(await failureOf(clientOf(hasty.server).models.list())).toMatchObject({ status: 504, type: 'timeout_error' });
    hasty.mock.stop();
    expect(await failureOf(clientOf(hasty.server).models.list())).toMatchObject({ status: 502, type: 'api_error' });
  });

  it('sends nothing when detection fails', async () => {
    const failure = await failureOf(replyTo(clientOf(hasty.server), user(`Ask Nora Quill at ${ADA}. `.repeat(20_000))));
    expect([failure.code, hasty.mock.requests]).toEqual(['GUARDAI_DETECTION_FAILED', []]);
  });
});

describe('with no provider', () => {
  const server = useServer();

  it('does not start on an address that is no URL', async () => {
    const starting = startServer({ env: { COATCHECK_OPENAI_BASE_URL: 'http://127.0.0.1:port/v1' } });
    await expect(starting).rejects.toThrow('llm.openai.base_url is not a valid URL.');
  });

  it('says what to set', async () => {
    const failure = await failureOf(chat(clientOf(server), user('Hi')));
    expect([failure.status, failure.message]).toEqual([400, expect.stringContaining('COATCHECK_OPENAI_BASE_URL')]);
  });
});
