import { isUint8Array } from 'node:util/types';
import { CoatcheckError, invalidInput } from '../../common';
import type { TextStream } from '../../engine/streams/text-stream';
import { camelError, toCamel } from './camel-case';
import type { Chunk, Chunks, TextIterable, WebTextStream } from './types';

export type OpenStream = () => Promise<TextStream>;

const leftEarly = (): Error => new CoatcheckError('GUARDAI_BAD_REQUEST', 'The stream was not read to its end.');

/** One stream of the engine, fed with text or bytes, whose outcome settles `summary`. */
class Pump<Summary> {
  readonly summary: Promise<Summary>;
  private readonly decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  private stream?: TextStream;
  private resolve!: (summary: Summary) => void;
  private reject!: (error: unknown) => void;

  constructor(private readonly open: OpenStream) {
    this.summary = new Promise((resolve, reject) => ([this.resolve, this.reject] = [resolve, reject]));
    // The reader of the text gets the same error, and need not ask for the summary.
    this.summary.catch(() => undefined);
  }

  start(): Promise<void> {
    return this.step(async () => void (this.stream = await this.open()));
  }

  push(chunk: Chunk): Promise<string> {
    return this.step(() => this.stream!.push(typeof chunk === 'string' ? chunk : this.decode(chunk, true)));
  }

  end(): Promise<string> {
    return this.step(async () => {
      this.decode(new Uint8Array(), false);
      const rest = await this.stream!.end();
      this.resolve(toCamel(this.stream!.summary) as Summary);
      return rest;
    });
  }

  /** Drops what is held back. After the end, it does nothing. */
  abort(reason: unknown): void {
    this.stream?.abort();
    this.reject(reason ?? leftEarly());
  }

  private decode(bytes: Uint8Array, stream: boolean): string {
    if (!isUint8Array(bytes)) throw invalidInput('A chunk must be a string or a Uint8Array.');
    try {
      return this.decoder.decode(bytes, { stream });
    } catch {
      throw invalidInput('The chunks are not valid UTF-8.');
    }
  }

  private async step<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      const error = camelError(cause);
      this.abort(error);
      throw error;
    }
  }
}

function checkChunks(chunks: unknown): Chunks {
  if (typeof chunks === 'string' || isUint8Array(chunks)) return [chunks];
  if (Symbol.asyncIterator in Object(chunks) || Symbol.iterator in Object(chunks)) return chunks as Chunks;
  throw invalidInput('chunks must be an iterable or an async iterable.');
}

export function iterableOver<Summary extends object>(open: OpenStream, chunks: Chunks): TextIterable<Summary> {
  const source = checkChunks(chunks);
  const pump = new Pump<Summary>(open);
  async function* texts(): AsyncGenerator<string> {
    let failure: unknown;
    try {
      await pump.start();
      for await (const chunk of source) {
        const text = await pump.push(chunk);
        if (text) yield text;
      }
      const rest = await pump.end();
      if (rest) yield rest;
    } catch (error) {
      failure = error;
      throw error;
    } finally {
      pump.abort(failure);
    }
  }
  return Object.assign(texts(), { summary: pump.summary });
}

export function webStreamOver<Summary extends object>(open: OpenStream): WebTextStream<Summary> {
  const pump = new Pump<Summary>(open);
  const send = (text: string, to: TransformStreamDefaultController<string>): void => {
    if (text) to.enqueue(text);
  };
  const transformer = {
    start: () => pump.start(),
    transform: async (chunk: Chunk, to: TransformStreamDefaultController<string>) => send(await pump.push(chunk), to),
    flush: async (to: TransformStreamDefaultController<string>) => send(await pump.end(), to),
    cancel: (reason: unknown) => pump.abort(reason),
  };
  return Object.assign(new TransformStream<Chunk, string>(transformer), { summary: pump.summary });
}
