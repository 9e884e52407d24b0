import type { FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

const LONG_LIST = 5000;
const ITEMS_AT_ONCE = 250;

const isLongList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > LONG_LIST;

async function* jsonParts(body: object): AsyncGenerator<string> {
  const fields = Object.entries(body).filter(([, value]) => value !== undefined);
  for (const [i, [key, value]] of fields.entries()) {
    yield `${i === 0 ? '{' : ','}${JSON.stringify(key)}:`;
    if (!isLongList(value)) {
      yield JSON.stringify(value);
      continue;
    }
    for (let at = 0; at < value.length; at += ITEMS_AT_ONCE) {
      yield (at === 0 ? '[' : ',') + JSON.stringify(value.slice(at, at + ITEMS_AT_ONCE)).slice(1, -1);
      await nextTurn();
    }
    yield ']';
  }
  yield '}';
}

/** The entities of a large table are many times its size as JSON, so they are written out bit by bit. */
export function inPartsIfLong(body: object, reply: FastifyReply): object {
  // A response that may be replayed is needed as one text.
  if (!Object.values(body).some(isLongList) || 'idempotency-key' in reply.request.headers) return body;
  reply.type('application/json; charset=utf-8');
  return Readable.from(jsonParts(body), { objectMode: false });
}
