import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageFile } from '../../src/common/package';
import { eventually } from '../support/eventually';
import { startServer, useServer } from '../support/server';

const NDJSON = { 'content-type': 'application/x-ndjson' };
const REQUEST_MS = 1000;

const server = useServer({ settings: { limits: { request_ms: REQUEST_MS, body_bytes: 200_000 } } });
let session_state;
beforeAll(async () => ({ session_state } = await server.post('/v1/transform', { input: 'ada@example.com' })));

const line = (value) => `${JSON.stringify(value)}\n`;
const eventsOf = (sse) =>
  [...sse.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, event, data]) => ({ event, ...JSON.parse(data) }));
const textOf = (sse) =>
  eventsOf(sse)
    .map(({ text }) => text ?? '')
    .join('');

/** An upload that stays open, with the answer so far. */
async function upload(path, options, url = server.url) {
  const call = request(`${url}/v1/${path}/stream`, { method: 'POST', headers: NDJSON, agent: false }).on(
    'error',
    () => undefined,
  );
  call.write(line(options));
  const [response] = await once(call, 'response');
  let sse = '';
  response
    .setEncoding('utf8')
    .on('data', (data) => (sse += data))
    .on('error', () => undefined);
  return {
    call,
    response,
    send: (text) => call.write(line({ text })),
    shows: (text) => eventually(() => expect(textOf(sse)).toContain(text)),
    ended: new Promise((done) => response.on('close', () => done(sse))),
  };
}

it('gives the results of the plain calls for a JSON body', async () => {
  const chunks = ['Contact Julia Schn', 'eider at julia@fir', 'ma.de'];
  const { text, headers } = await server.call('POST', '/v1/transform/stream', { body: { chunks } });
  const { safe_text, entities } = await server.post('/v1/transform', { input: chunks.join('') });
  expect(headers).toMatchObject({
    'content-type': 'text/event-stream; charset=utf-8',
    'x-request-id': expect.any(String),
  });
  expect(textOf(text)).toBe(safe_text);
  expect(eventsOf(text).at(-1)).toMatchObject({ event: 'done', entities });
  expect(eventsOf(text).at(-1)).not.toHaveProperty('safe_text');

  const body = { session_state, chunks: ['Hi {', '{email:e_0', '01}}! use {{ema'] };
  expect(textOf((await server.call('POST', '/v1/rehydrate/stream', { body })).text)).toBe(
    'Hi ada@example.com! use {{ema',
  );
});

it('answers while the upload goes on, for longer than request_ms', async () => {
  const { call, send, shows, ended } = await upload('transform', {});
  for (let n = 1; n <= 8; n++) {
    send(`Write to user${n}@example.org now.\n`);
    await shows(`{{email:e_00${n}}}`);
    await sleep(REQUEST_MS / 3);
  }
  call.end();
  const { event, session_id } = eventsOf(await ended).at(-1);
  expect(event).toBe('done');
  expect(await server.post('/v1/rehydrate', { session_id, output: '{{email:e_008}}' })).toMatchObject({
    restored_text: 'user8@example.org',
  });
});

it('reads one byte at a time, with a BOM, CRLF, blank lines, a cut pair and no last newline', async () => {
  const call = request(`${server.url}/v1/rehydrate/stream`, { method: 'POST', headers: NDJSON });
  const answer = once(call, 'response');
  call.write(`\ufeff${JSON.stringify({ session_state })}\r\n`);
  for (const byte of Buffer.from(
    '\r\n{"text":"Grüße \\ud83d"}\r\n\n{"text":"\\ude00 {{email:"}\n{"text":"e_001}} 😀"}',
  )) {
    call.write(Buffer.of(byte));
    await sleep(1);
  }
  call.end();
  const [response] = await answer;
  expect(textOf(Buffer.concat(await response.toArray()).toString())).toBe('Grüße 😀 ada@example.com 😀');
});

it.each([
  ['/v1/rehydrate/stream', line({ session_id: 'gone' }), 410],
  ['/v1/transform/stream', line({ polcy: 'default' }), 400],
  ['/v1/transform/stream', line({ text: 'no options' }), 400],
  ['/v1/transform/stream', '', 400],
  ['/v1/transform', line({ input: 'x' }), 400],
])('refuses %s with %j as an ordinary error', async (path, body, status) => {
  expect(await server.call('POST', path, { body, headers: NDJSON })).toMatchObject({
    status,
    body: { code: expect.any(String) },
  });
});

it.each([
  ['a line that is not JSON', (call) => call.write('{"text": "11\n'), 'Line 3 is not valid JSON'],
  ['a wrong field', (call) => call.write(line({ txt: '11' })), 'Line 3 must be'],
  ['a line that is too long', (call) => call.write('x'.repeat(300_000)), 'limits.body_bytes'],
  ['an upload that is cut off', (call) => call.socket.end(), 'ended before it was complete'],
  ['a stalled upload', () => undefined, 'limits.request_ms'],
])('ends with an error on %s, and keeps what it held', async (_name, breakIt, message) => {
  const { call, send, shows, ended } = await upload('rehydrate', { session_state });
  send('It is 4111 1111 1111 11');
  await shows('It is ');
  breakIt(call);
  const sse = await ended;
  call.destroy();
  expect(textOf(sse)).toBe('It is ');
  expect(eventsOf(sse).at(-1)).toMatchObject({ event: 'error', error: expect.stringContaining(message) });
});

it('holds a revocation for the rest of a stream', async () => {
  const session = await server.post('/v1/transform', { input: 'gone@example.com' });
  const { call, send, shows, ended } = await upload('rehydrate', { session_id: session.session_id });
  send('{{email:e_001}} is ');
  await shows('gone@example.com');
  await server.post('/v1/revoke', { entity_type: 'email', value: 'gone@example.com' });
  call.end(line({ text: '{{email:e_001}}' }));
  expect(textOf(await ended)).toBe('gone@example.com is [DELETED]');
});

it('stops reading while the client does not read', async () => {
  const { call, response, send } = await upload('rehydrate', { session_state, output_channel: 'tool_payload' });
  response.pause();
  const text = 'and so on '.repeat(10_000);
  let sent = 0;
  for (let flows = true; flows && sent < 1e8; sent += text.length) {
    flows = send(text) || (await Promise.race([once(call, 'drain'), sleep(700, false)]));
  }
  call.destroy();
  expect(sent).toBeLessThan(5e7);
});

it('audits a stream whose client leaves', async () => {
  const { call, response, send, shows } = await upload('rehydrate', { session_state });
  send('{{email:e_001}} and {{email:e_001}} and ');
  await shows('com and ada');
  call.destroy();
  const record = new RegExp(`"event":"restore".*${response.headers['x-request-id']}.*"count":2`);
  await eventually(() => expect(server.log()).toMatch(record));
});

it('lets a stream finish at shutdown, and ends one that does not with an error', async () => {
  const own = await startServer({ settings: { shutdown_seconds: 2 } });
  const [finishing, lasting] = await Promise.all([upload('transform', {}, own.url), upload('transform', {}, own.url)]);
  lasting.send('Write to ada@exam');
  const exited = own.stop();
  await sleep(200);
  finishing.call.end(line({ text: 'Bye' }));
  expect(eventsOf(await finishing.ended).at(-1).event).toBe('done');
  expect(eventsOf(await lasting.ended)).toMatchObject([{ event: 'error', code: 'GUARDAI_UNAVAILABLE' }]);
  expect(await exited).toBe(0);
});

it('runs the example of the manual', async () => {
  const page = readFileSync(packageFile('docs/reference/streams.md'), 'utf8');
  const [, path, body, shown] =
    /curl -N http:\/\/127\.0\.0\.1:3000(\S+)[^]*?<<'END'\n([^]*?)END\n[^]*?```text\n([^]*?)```/.exec(page);
  const { text } = await server.call('POST', path, { body, headers: NDJSON });
  expect(textOf(text)).toBe(textOf(shown));
  expect(textOf(text)).toContain('{{email:e_001}}');
});
