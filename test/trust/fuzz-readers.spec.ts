import { Type } from '@sinclair/typebox';
import fc from 'fast-check';
import Fastify from 'fastify';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '../../src/common/limits';
import { textsOf } from '../../src/server/api/streams/ndjson-texts';
import { useMultipartBodies } from '../../src/server/http/body/multipart-body';
import { NdjsonUpload } from '../../src/server/http/body/ndjson-upload';
import { UpstreamReply } from '../../src/server/providers/upstream/upstream-reply';
import { noise } from '../support/awkward-text';
import { refusal } from '../support/engine';
import { asRefusal, chunkSizes, cut, damaged, fuzz, oneOf, soupOf } from './fuzzing';

const text = noise.map((each) => each.toWellFormed());
const lineEnd = oneOf(['\n', '\r\n']);

/** `samples` gives what was meant, and its bytes. `read` takes chunks, and gives what it read or why it refused. */
function fuzzReader(samples, scraps: string[], read) {
  fuzz('reads what was written, however it is cut', 100, fc.tuple(samples, chunkSizes), async ([sample, sizes]) => {
    expect(await read(cut(sample.bytes, sizes))).toEqual(sample.meant);
  });

  const asLatin1 = samples.map(({ bytes }) => bytes.toString('latin1'));
  const broken = damaged(asLatin1, oneOf([...scraps, '\r', '\n', '\r\n', '\0', '\xff', '\xef\xbb\xbf', ' ']));
  fuzz('makes the same of damaged bytes, however they are cut', 100, fc.tuple(broken, chunkSizes), async (drawn) => {
    const bytes = Buffer.from(drawn[0], 'latin1');
    expect(await read(cut(bytes, drawn[1]))).toEqual(await read([bytes]));
  });
}

describe("a provider's event stream", () => {
  const line = text.map((each) => each.replace(/[\r\n]/g, ''));
  const event = fc.record({
    event: oneOf([undefined, 'delta']),
    lines: fc.array(line, { minLength: 1, maxLength: 3 }),
  });
  const samples = fc
    .record({
      events: fc.array(event, { maxLength: 4 }),
      end: oneOf(['\n', '\r\n', '\r']),
      start: oneOf(['', '\ufeff']),
      other: oneOf([[], [': keep-alive'], ['id: 1', 'retry: soon', 'unknown']]),
    })
    .map(({ events, end, start, other }) => {
      const linesOf = ({ event, lines }) => [
        ...(event ? [`event:${event}`] : []),
        ...lines.map((each) => `data: ${each}`),
        ...other,
        '',
      ];
      const written = events.flatMap(linesOf).map((each) => each + end);
      return {
        meant: events.map(({ event, lines }) => ({ event, data: lines.join('\n') })),
        bytes: Buffer.from(start + written.join('')),
      };
    });
  const replyOf = (chunks, headers = {}, limits = {}) =>
    new UpstreamReply(200, headers, Readable.from(chunks), { ...DEFAULT_LIMITS, ...limits });
  const eventsIn = (reply) => Readable.from(reply.events()).toArray();

  fuzzReader(samples, ['data', 'data:', 'event: ', ':'], (chunks) => eventsIn(replyOf(chunks)));

  it.each([
    ['upstream_reply_bytes', (reply) => reply.text()],
    ['upstream_event_bytes', eventsIn],
  ])('refuses 1 GB of packed zeros at %s', async (limit, read) => {
    const bomb = [gzipSync('data: '), ...Array(1024).fill(gzipSync(Buffer.alloc(2 ** 20)))];
    const reply = replyOf(bomb, { 'content-encoding': 'gzip' }, { [limit]: 2 ** 20 });
    await expect(read(reply)).rejects.toMatchObject(refusal('UPSTREAM_FAILED', limit));
  });
});

describe('an upload of JSON lines', () => {
  const samples = fc
    .tuple(fc.array(fc.tuple(noise, soupOf(lineEnd, 2)), { maxLength: 5 }), lineEnd, oneOf(['', '\ufeff']))
    .map(([lines, end, start]) => ({
      meant: { read: lines.map(([each]) => each).join('') },
      bytes: Buffer.from(start + lines.map(([each, blank]) => JSON.stringify({ text: each }) + blank).join(end)),
    }));

  async function arrive(request, chunks) {
    for (const chunk of chunks) await nextTurn(request.write(chunk));
    request.complete = true;
    request.end();
  }

  fuzzReader(samples, ['{', '}', '"', '\\', 'null', '[]', 'x'.repeat(400)], async (chunks) => {
    const request = Object.assign(new PassThrough(), { socket: {} });
    const arriving = arrive(request, chunks);
    let read = '';
    try {
      for await (const each of textsOf(new NdjsonUpload(request, { ...DEFAULT_LIMITS, body_bytes: 400 }))) read += each;
      return { read };
    } catch (error) {
      return { read, ...asRefusal(error) };
    } finally {
      await arriving;
    }
  });
});

describe('a form', () => {
  const BOUNDARY = '--x7x7';
  const NEAR_BOUNDARY = ['\r\n', '\r\n\r\n', '\r\n--', '\r\n----x7x', '--', '-', '\r', '"', ';'];
  const content = soupOf(fc.oneof(text, oneOf(NEAR_BOUNDARY)), 5).filter((each) => !each.includes(BOUNDARY));
  const part = (disposition, body) =>
    `--${BOUNDARY}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${body}\r\n`;
  const samples = fc
    .record({ file: content, note: content, isFileFirst: fc.boolean(), end: oneOf(['', '\r\n', '\r\nafterword']) })
    .map(({ file, note, isFileFirst, end }) => {
      const parts = [part('name="note"', note), part('name="file"; filename="ü.txt"', file)];
      return {
        meant: { file: { name: 'ü.txt', hex: Buffer.from(file).toString('hex') }, ...(note && { note }) },
        bytes: Buffer.from(`${(isFileFirst ? parts.reverse() : parts).join('')}--${BOUNDARY}--${end}`),
      };
    });

  const fastify = Fastify();
  let arriving, outcome;
  useMultipartBodies(fastify, DEFAULT_LIMITS);
  // A socket would join the chunks.
  fastify.addHook('preParsing', async () => Readable.from(arriving));
  fastify.setErrorHandler((error) => ((outcome = Promise.resolve(error).then(asRefusal)), ''));
  fastify.post('/', { config: { spec: { upload: Type.Object({ note: Type.String() }) } } }, ({ body }) => {
    outcome = { ...body, file: body.file && { name: body.file.name, hex: body.file.bytes.toString('hex') } };
    return '';
  });

  const read = async (chunks) => {
    arriving = chunks;
    const headers = { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };
    await fastify.inject({ method: 'POST', url: '/', headers, payload: 'replaced' });
    return outcome;
  };

  fuzzReader(samples, [...NEAR_BOUNDARY, `\r\n--${BOUNDARY}`, `\r\n--${BOUNDARY}--`], read);

  it('does not end at two boundaries with one dash each', async () => {
    const bytes = Buffer.from(`${part('name="file"', 'a')}--${BOUNDARY}-\r\n--${BOUNDARY}-\r\nafterword`);
    expect(await read(cut(bytes, [1]))).toEqual({ refused: expect.stringContaining('not complete') });
  });
});
