import type { CallOptions, Transport } from './transport';
import type { RehydrateResponse, TransformResponse } from './types';
import { Upload } from './upload';

type Summary<Response> = Omit<Response, `${'safe' | 'restored'}_${string}`> & { truncated?: string[] };

export type TransformSummary = Summary<TransformResponse>;
export type RehydrateSummary = Summary<RehydrateResponse>;

export type RedactEvent =
  | { event: 'session'; data: { session: string; rehydration_key?: string } }
  | { event: 'redacted'; data: { text: string; entities: number } }
  | { event: 'done'; data: { chars: number } };

export type Chunks = Iterable<string> | AsyncIterable<string>;

/**
 * A text that goes through the server while it arrives. The server alone decides what to hold back, so that
 * repair and the output guard work as on the whole text.
 */
export class TextStream<Summary> {
  readonly #upload = new Upload();
  readonly #controller = new AbortController();
  readonly #finished: Promise<void>;
  #ready = '';
  #summary?: Summary;
  #failure?: { error: unknown };
  #isEnded = false;
  #wake?: () => void;

  /** `request` is a promise where a shield has yet to open its session. */
  constructor(transport: Transport, path: string, request: object | Promise<object>, options: CallOptions = {}) {
    const abort = (): void => this.#fail(options.signal?.reason);
    if (options.signal?.aborted) abort();
    options.signal?.addEventListener('abort', abort);
    this.#finished = this.#run(transport, path, request, options)
      .catch((error: unknown) => this.#fail(error))
      .finally(() => options.signal?.removeEventListener('abort', abort));
  }

  /** The usual response without the text, once the stream has ended well. */
  get summary(): Summary | undefined {
    return this.#summary;
  }

  /** Sends a chunk, and gives the text that has come back so far, which may be none. It does not wait. */
  push(chunk: string): string {
    this.#write(chunk);
    return this.#take();
  }

  /** Ends the text, and gives the rest. */
  async flush(): Promise<string> {
    this.#end();
    await this.#finished;
    if (this.#failure) throw this.#failure.error;
    return this.#take();
  }

  /** Gives up. What was held back is dropped. */
  close(): void {
    this.#fail(new TypeError('The stream has been closed.'));
  }

  /** Pushes all chunks and flushes, giving each piece of text as soon as it is there. */
  async *pipe(chunks: Chunks): AsyncGenerator<string> {
    const pump = async (): Promise<void> => {
      for await (const chunk of chunks) this.#write(chunk);
      this.#end();
    };
    pump().catch((error: unknown) => this.#fail(error));
    try {
      for (;;) {
        if (this.#ready !== '') yield this.#take();
        else if (this.#failure) throw this.#failure.error;
        else if (this.#summary) return;
        else await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    } finally {
      this.close();
    }
  }

  async #run(
    transport: Transport,
    path: string,
    request: object | Promise<object>,
    options: CallOptions,
  ): Promise<void> {
    const upload = this.#upload;
    upload.begin(await request);
    if (!transport.duplex) await new Promise<void>((resolve) => upload.whenEnded(resolve));
    const { signal } = this.#controller;
    const events = transport.events({ ...options, method: 'POST', path, upload, once: true, signal });
    for await (const { event, data } of events) {
      if (event === 'chunk') this.#ready += data.text as string;
      if (event === 'done') this.#summary = data as Summary;
      this.#wake?.();
    }
  }

  #write(chunk: string): void {
    if (this.#failure) throw this.#failure.error;
    if (this.#isEnded) throw new TypeError('The stream has been flushed.');
    if (typeof chunk !== 'string') throw new TypeError('A chunk must be a string.');
    this.#upload.write(chunk);
  }

  #take(): string {
    const text = this.#ready;
    this.#ready = '';
    return text;
  }

  #end(): void {
    this.#isEnded = true;
    this.#upload.end();
  }

  #fail(error: unknown): void {
    if (this.#summary) return;
    this.#failure ??= { error };
    // First, so that the server cannot take a text that broke off for a whole one.
    this.#controller.abort();
    this.#end();
    this.#wake?.();
  }
}
