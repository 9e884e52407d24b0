import { connect } from 'node:net';
import { canary } from './canaries';
import type { TestServer } from './server';

/** A key for the settings, with the headers that present it. */
export function namedKey(name: string, scopes: string[], fields = {}) {
  const key = canary(40);
  return { key, setting: { name, key, scopes, ...fields }, headers: { 'x-api-key': key } };
}

/** The whole JSON lines of a log or an audit file. A torn one throws. */
export const jsonLines = (text: string) =>
  text
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

/** Each series of `/metrics`, written as it is printed, with its value. */
export async function scrape(server: TestServer, headers = {}) {
  const { text } = await server.call('GET', '/metrics', { headers: { connection: 'close', ...headers } });
  return Object.fromEntries([...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

/** Sends bytes as they are, and reads only once all are written, as simple clients do. */
export async function rawCall(server: TestServer, bytes: string) {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
  await new Promise((done, fail) => socket.on('error', fail).write(bytes, (error) => (error ? fail(error) : done())));
  let text = '';
  for await (const chunk of socket) if ((text += chunk).endsWith('}')) break;
  const [head, body] = text.split('\r\n\r\n');
  return {
    text,
    status: Number(head.split(' ')[1]),
    id: /x-request-id: (\S+)/.exec(head)?.[1],
    body: JSON.parse(body),
  };
}
