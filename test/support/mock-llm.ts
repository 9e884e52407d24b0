import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { formatSse } from '../../src/server/providers/upstream/upstream-reply';
import { startServer, type ServerOptions, type TestServer } from './server';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  /** The body as it arrived, and parsed. */
  text: string;
  body;
  /** Resolves when the connection is done with: true if the answer was complete. */
  closed: Promise<boolean>;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  /** An event stream, as `sse` writes it. Each piece is a write of its own. */
  pieces?: Iterable<string | Buffer> | AsyncIterable<string | Buffer>;
  /** Drops the connection after the last piece. */
  breaks?: boolean;
}

/** It may write to `response` itself, and return nothing. */
export type Script = (request: Received, response: ServerResponse) => Answer | undefined | Promise<Answer | undefined>;

/** One event. Anything but text is sent as JSON. */
export const sse = (data: unknown, event?: string) =>
  formatSse({ event, data: typeof data === 'string' ? data : JSON.stringify(data) });

/** The bytes of a text in pieces of `size`, which also cuts inside characters. */
export function cutEvery(text: string, size: number) {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

async function play({ status = 200, headers, json, pieces, breaks }: Answer, response: ServerResponse) {
  response.writeHead(status, { 'content-type': pieces ? 'text/event-stream' : 'application/json', ...headers });
  for await (const piece of pieces ?? [JSON.stringify(json)]) {
    if (response.destroyed) return;
    await new Promise((done) => response.write(piece, done));
    await nextTurn();
  }
  if (breaks) response.destroy();
  else response.end();
}

/** A provider on loopback. Set `answer` to script it. */
export async function startMockLlm() {
  const server = createServer(async (request, response) => {
    const closed = new Promise<boolean>((done) => response.on('close', () => done(response.writableFinished)));
    const text = Buffer.concat(await request.toArray()).toString();
    const { method, url, headers } = request;
    const received = { method, url, headers, text, body: text ? JSON.parse(text) : undefined, closed };
    mock.requests.push(received);
    const answer = await mock.answer(received, response);
    if (answer) await play(answer, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const mock = {
    url,
    requests: [] as Received[],
    answer: (() => ({ json: {} })) as Script,
    /** The `llm` settings that lead here. */
    settings: (more = {}) => ({ openai: { base_url: `${url}/v1`, ...more }, anthropic: { base_url: url, ...more } }),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return mock;
}

export type MockLlm = Awaited<ReturnType<typeof startMockLlm>>;

/**
 * A mock and a server in front of it, for the enclosing file or `describe`; the fields are there once the tests run.
 * `provider` is added to each provider's settings. `mock.requests` is emptied before each test.
 */
export function useProxy(settings: object = {}, { provider, ...options }: ServerOptions & { provider?: object } = {}) {
  const proxy = {} as { mock: MockLlm; server: TestServer; openaiUrl: string; anthropicUrl: string };
  beforeAll(async () => {
    proxy.mock = await startMockLlm();
    proxy.server = await startServer({ ...options, settings: { llm: proxy.mock.settings(provider), ...settings } });
    proxy.openaiUrl = `${proxy.server.url}/proxy/openai/v1`;
    proxy.anthropicUrl = `${proxy.server.url}/proxy/anthropic`;
  });
  beforeEach(() => void proxy.mock.requests.splice(0));
  afterAll(() => {
    proxy.mock?.stop();
    return proxy.server?.stop('SIGKILL');
  });
  return proxy;
}
