import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { eventually } from '../support/eventually';
import { useServer } from '../support/server';
import { jsonLines, rawCall } from '../support/telemetry';

const server = useServer({ settings: { limits: { request_ms: 2000, body_bytes: 100_000 } } });
const POST = 'POST /v1/transform HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n';
const BIG = 'x'.repeat(12_000_000);

it.concurrent.each([
  ['no HTTP at all', 'hello\r\n\r\n', 400, /not valid HTTP/],
  ['a broken chunk', `${POST}Transfer-Encoding: chunked\r\n\r\nzz\r\n`, 400, /not valid HTTP/],
  ['no Host', 'GET /v1/health HTTP/1.1\r\n\r\n', 400, /Host/],
  ['a broken URL', 'GET /%zz HTTP/1.1\r\nHost: localhost\r\n\r\n', 400, /cannot be read/],
  ['an odd Expect', `${POST}Expect: much\r\nContent-Length: 1\r\n\r\n{`, 400, /not valid JSON/],
  ['oversized headers', `${POST}X-Big: ${BIG.slice(0, 500_000)}\r\n\r\n`, 413, /headers/],
  ['unfinished headers', POST, 400, /limits\.request_ms/],
  ['an unfinished body', `${POST}Content-Length: 50\r\n\r\n{"input"`, 400, /limits\.request_ms/],
  ['a large body that is only announced', `${POST}Content-Length: 999999999\r\n\r\n`, 413, /body_bytes/],
  ['a large body', `${POST}Connection: close\r\nContent-Length: ${BIG.length}\r\n\r\n${BIG}`, 413, /body_bytes/],
  ['large chunks', `${POST}Transfer-Encoding: chunked\r\n\r\nb71b00\r\n${BIG}\r\n0\r\n\r\n`, 413, /body_bytes/],
])('answers %s in the one error shape, and logs it', async (_name, bytes, status, message) => {
  const reply = await rawCall(server, bytes);
  const code = status === 400 ? 'GUARDAI_BAD_REQUEST' : 'GUARDAI_PAYLOAD_TOO_LARGE';
  expect(reply).toMatchObject({ status, body: { code, error: expect.stringMatching(message), request_id: reply.id } });
  await eventually(() =>
    expect(jsonLines(server.log()).filter(({ request_id }) => request_id === reply.id)).toMatchObject([
      { status, code },
    ]),
  );
});

it('logs a client that leaves before its answer, and no other request as that', async () => {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
  socket.write(`${POST.replace('transform', 'detect')}Expect: 100-continue\r\nContent-Length: 50\r\n\r\n`);
  socket.once('data', () => socket.resetAndDestroy());
  await eventually(() =>
    expect(jsonLines(server.log()).filter(({ status }) => status === 499)).toMatchObject([{ route: '/v1/detect' }]),
  );
});

it('gets a 413 through to fetch', async () => {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${server.url}/v1/transform`, { method: 'POST', headers, body: BIG });
  expect(await response.json()).toMatchObject({ code: 'GUARDAI_PAYLOAD_TOO_LARGE' });
});

it('says that a compressed body is not read', async () => {
  const request = { body: gzipSync('{"input":"x"}'), headers: { 'content-encoding': 'gzip' } };
  expect(await server.call('POST', '/v1/transform', request)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('compressed') },
  });
});
