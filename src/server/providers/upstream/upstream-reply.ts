import { createParser } from 'eventsource-parser';
import type { IncomingHttpHeaders } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { CoatcheckError, type Limits } from '../../../common';

const GATEWAY_TIMEOUT = 504;
const TIMEOUTS = ['UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT'];

export const upstreamFailed = (message: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_UPSTREAM_FAILED', message);

class UpstreamTimeout extends CoatcheckError {
  override get status(): number {
    return GATEWAY_TIMEOUT;
  }
}

/** Only the code of a fault is told: its message may quote what the provider sent. */
export function upstreamFault(cause: unknown, sentence: string, timeoutMs: number): CoatcheckError {
  if (cause instanceof CoatcheckError) return cause;
  const { code } = cause as { code?: unknown };
  if (typeof code !== 'string') return upstreamFailed(`${sentence}.`);
  if (!TIMEOUTS.includes(code)) return upstreamFailed(`${sentence} (${code}).`);
  const message = `The provider was silent for ${timeoutMs} ms (limits.upstream_ms).`;
  return new UpstreamTimeout('GUARDAI_UPSTREAM_FAILED', message);
}

/** One Server-Sent Event. */
export interface SseEvent {
  readonly event?: string;
  readonly data: string;
}

export const formatSse = ({ event, data }: SseEvent): string =>
  `${event === undefined ? '' : `event: ${event}\n`}data: ${data.replace(/\r\n?|\n/g, '\ndata: ')}\n\n`;

const UNPACKERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** A provider's response, with its body still to be read. Read it once, or discard it. */
export class UpstreamReply {
  constructor(
    readonly status: number,
    readonly headers: IncomingHttpHeaders,
    private readonly body: Readable,
    private readonly limits: Limits,
  ) {
    // Whoever reads the body hears of its faults. One that comes before or after must not end the process.
    body.on('error', () => undefined);
  }

  get isEventStream(): boolean {
    return /^text\/event-stream\b/i.test(String(this.headers['content-type']));
  }

  async text(): Promise<string> {
    const limit = this.limits.upstream_reply_bytes;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.unpacked()) {
      size += chunk.length;
      if (size > limit) throw pastLimit("The provider's reply", 'upstream_reply_bytes', limit);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks, size)
      .toString()
      .replace(/^\uFEFF/, '');
  }

  /** It reads no further than it is asked to, so a slow reader slows the provider. */
  async *events(): AsyncGenerator<SseEvent> {
    const limit = this.limits.upstream_event_bytes;
    const tooLong = (): Error => pastLimit("An event of the provider's stream", 'upstream_event_bytes', limit);
    const ready: SseEvent[] = [];
    const parser = createParser({
      maxBufferSize: limit,
      onEvent: ({ event, data }) => {
        if (data.length > limit) throw tooLong();
        ready.push({ event, data });
      },
      onError: ({ type }) => {
        if (type === 'max-buffer-size-exceeded') throw tooLong();
      },
    });
    const decoder = new TextDecoder();
    for await (const chunk of this.unpacked()) {
      parser.feed(decoder.decode(chunk, { stream: true }));
      yield* ready.splice(0);
    }
    // Some servers leave out the blank line after their last event.
    parser.feed('\n\n');
    yield* ready;
  }

  discard(): void {
    this.body.destroy();
  }

  private async *unpacked(): AsyncGenerator<Buffer> {
    const encoding = [this.headers['content-encoding'] ?? 'identity'].flat().join().toLowerCase();
    const unpacker = UNPACKERS.get(encoding)?.();
    try {
      if (!unpacker && encoding !== 'identity') throw upstreamFailed("The provider's reply has an unknown encoding.");
      yield* (unpacker ? pipeline(this.body, unpacker, () => undefined) : this.body) as AsyncIterable<Buffer>;
    } catch (cause) {
      throw upstreamFault(cause, "The provider's reply broke off", this.limits.upstream_ms);
    } finally {
      this.discard();
    }
  }
}

const pastLimit = (what: string, name: keyof Limits, limit: number): Error =>
  upstreamFailed(`${what} is past the limit of ${limit} (limits.${name}).`);
