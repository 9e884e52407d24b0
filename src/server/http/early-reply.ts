import type { FastifyReply, FastifyRequest } from 'fastify';
import type { IncomingMessage } from 'node:http';
import { finished, PassThrough } from 'node:stream';

/** How long a refused client may go on sending. */
export const LINGER_MS = 10_000;

/** How long the response to a refused request waits for its body. */
const PEEK_MS = 200;
// A client has written this much before a response can reach it.
const SMALL_BODY_BYTES = 16 * 1024;

export const isStillUploading = ({ complete, destroyed, headers }: IncomingMessage): boolean =>
  !complete && !destroyed && ('transfer-encoding' in headers || Number(headers['content-length']) > SMALL_BODY_BYTES);

/**
 * Closing a connection with unread bytes resets it, and a client that is still writing then never sees the response.
 * So all of the response goes out at once, but it only ends when the rest of the upload has been thrown away.
 */
export function sendWhileUploading(reply: FastifyReply, body: object): void {
  const json = Buffer.from(JSON.stringify(body));
  const answer = new PassThrough();
  answer.write(json);
  const timer = setTimeout(() => answer.end(), LINGER_MS);
  finished(reply.request.raw.resume(), () => {
    clearTimeout(timer);
    answer.end();
  });
  reply.headers({ 'content-length': json.length, connection: 'close' }).type('application/json; charset=utf-8');
  reply.send(answer);
}

/** The body of a request that was refused before it was read. Undefined unless it is short JSON and comes at once. */
export function peekAtBody({ raw }: FastifyRequest): Promise<unknown> | undefined {
  const length = Number(raw.headers['content-length']);
  if (!length || raw.readableDidRead || raw.destroyed || isStillUploading(raw)) return undefined;
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    const timer = setTimeout(() => resolve(undefined), PEEK_MS);
    raw.on('data', (chunk: Buffer) => chunks.push(chunk));
    raw.once('end', () => {
      clearTimeout(timer);
      try {
        resolve(JSON.parse(Buffer.concat(chunks).toString()));
      } catch {
        resolve(undefined);
      }
    });
  });
}
