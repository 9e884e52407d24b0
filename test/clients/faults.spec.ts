import { inspect } from 'node:util';
import * as sdk from '../../src/client';
import { keyOf } from '../support/credentials';
import { cutEvery, sse, startMockLlm } from '../support/mock-llm';

// A scripted server stands for a gateway or a Coatcheck in trouble.
let mock;
beforeAll(async () => (mock = await startMockLlm()));
afterAll(() => mock.stop());

const KEY = keyOf('client');
const input = 'ada@example.com';
const refusal = (status, code, headers) => ({ status, headers, json: { error: 'No.', code, request_id: 'r' } });
const limited = (wait) => refusal(429, 'GUARDAI_RATE_LIMITED', { 'retry-after': wait });
const drop = (response) => void response.destroy();
const silence = () => undefined;

function scripted(answers, options) {
  mock.requests.length = 0;
  mock.answer = (_, response) => {
    const answer = answers[mock.requests.length - 1] ?? answers.at(-1);
    return typeof answer === 'function' ? answer(response) : answer;
  };
  return new sdk.Coatcheck({ baseUrl: `${mock.url}/`, apiKey: KEY, ...options });
}

it('keeps one Idempotency-Key over the retries of a call, and takes a new one for the next', async () => {
  const client = scripted([drop, refusal(503, 'GUARDAI_UNAVAILABLE'), { json: { safe_text: 'ok' } }]);
  expect(await client.transform({ input })).toEqual({ safe_text: 'ok' });
  await client.transform({ input });
  const [first, ...keys] = mock.requests.map(({ headers }) => headers['idempotency-key']);
  expect(keys.map((key) => key === first)).toEqual([true, true, false]);
});

it.each([
  ['seconds', () => '0.5'],
  ['a date', () => new Date(Date.now() + 1500).toUTCString()],
])('waits for a Retry-After in %s', async (_, wait) => {
  const started = Date.now();
  await scripted([limited(wait()), { json: {} }]).deleteEntity('a');
  expect(Date.now() - started).toBeGreaterThanOrEqual(490);
});

it('gives up after maxRetries, or at once when the wait is long', async () => {
  await expect(scripted([limited('0')], { maxRetries: 1 }).health()).rejects.toThrow(sdk.RateLimitError);
  expect(mock.requests).toHaveLength(2);
  await expect(scripted([limited('3600')]).health()).rejects.toMatchObject({ retryAfterSeconds: 3600 });
  expect(mock.requests).toHaveLength(1);
});

it.each([
  ['an answer by the model', (client) => client.ragAnswer({ query: input })],
  ['a delete', (client) => client.deleteSession('ses_1')],
  ['a stream', (client) => client.redactStream({ chunks: [input] }).next()],
])('never repeats %s whose reply was lost', async (_, call) => {
  await expect(call(scripted([drop]))).rejects.toThrow(sdk.NetworkError);
  expect(mock.requests).toHaveLength(1);
});

it('sends a refused upload again from its first line', async () => {
  const bodies = [];
  const fetch = async (_, { body }) => {
    bodies.push(await new Response(body).text());
    if (bodies.length === 1) return Response.json(limited().json, { status: 429 });
    return new Response(sse({ text: 'ok' }, 'chunk') + sse({}, 'done'));
  };
  const stream = scripted([], { fetch }).transformStream({ policy: 'p' });
  await new Promise(setImmediate);
  stream.push('a');
  expect(await stream.flush()).toBe('ok');
  expect(bodies).toEqual(Array(2).fill('{"policy":"p"}\n{"text":"a"}\n'));
});

it('takes a stream without `done` for failed', async () => {
  const events = scripted([{ pieces: cutEvery(sse({ text: 'ü' }, 'redacted'), 1) }]).redactStream({ chunks: [] });
  expect((await events.next()).value).toEqual({ event: 'redacted', data: { text: 'ü' } });
  await expect(events.next()).rejects.toThrow(sdk.NetworkError);
});

it('times out, also in mid-reply, and obeys an abort', async () => {
  const options = { timeoutMs: 100, maxRetries: 0 };
  const stall = (response) => void response.write('{');
  for (const answer of [silence, stall]) {
    await expect(scripted([answer], options).health()).rejects.toThrow(sdk.RequestTimeoutError);
  }
  const signal = AbortSignal.timeout(100);
  expect(
    await scripted([limited('30')])
      .health({ signal })
      .catch((error) => error),
  ).toBe(signal.reason);
});

it('follows no redirect', async () => {
  const client = scripted([{ status: 307, headers: { location: `${mock.url}/elsewhere` }, json: {} }]);
  await expect(client.transform({ input })).rejects.toMatchObject({ code: 'unexpected_reply', status: 307 });
  expect(mock.requests.map(({ url }) => url)).toEqual(['/v1/transform']);
});

it('shows no value and no key, whatever comes back', async () => {
  const echo = `${input} ${KEY}`;
  const shown = [scripted([]), await (async () => scripted([], { apiKey: `${KEY}\nx` }))().catch((error) => error)];
  for (const answer of [drop, { pieces: [echo] }, { status: 502, json: { code: 'gateway', message: echo } }]) {
    shown.push(
      await scripted([answer], { maxRetries: 0 })
        .transform({ input })
        .catch((error) => error),
    );
  }
  expect(shown.slice(1).map(({ name }) => name)).toEqual([
    'TypeError',
    'NetworkError',
    'CoatcheckError',
    'ServerError',
  ]);
  expect(inspect(shown, { showHidden: true, depth: 9 })).not.toMatch(new RegExp(`${input}|${KEY}`));
});
