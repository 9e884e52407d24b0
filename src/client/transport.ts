import { Deadline } from './deadline';
import { CoatcheckError, NetworkError } from './errors';
import { EventParser, type RawEvent } from './events';
import { readError } from './read-error';
import type { Upload } from './upload';

const PASSING_FAULTS = [408, 500, 502, 503, 504];
const FIRST_WAIT_SECONDS = 0.25;
const MAX_BACKOFF_SECONDS = 8;
/** If the server asks for more, the caller gets the error and decides. */
const MAX_WAIT_SECONDS = 60;

/** Undefined if there is to be no retry. A 429 was refused before any work, so every call may follow it with one. */
export function secondsBeforeRetry(error: unknown, retries: number, isRepeatable: boolean): number | undefined {
  if (!(error instanceof CoatcheckError)) return undefined;
  const mayPass = error instanceof NetworkError || PASSING_FAULTS.includes(error.status ?? 0);
  if (error.status !== 429 && !(isRepeatable && mayPass)) return undefined;
  const backoff = Math.min(FIRST_WAIT_SECONDS * 2 ** retries, MAX_BACKOFF_SECONDS) * (0.5 + Math.random() / 2);
  const seconds = Math.max(error.retryAfterSeconds ?? 0, backoff);
  return seconds > MAX_WAIT_SECONDS ? undefined : seconds;
}

/** Ends early on an abort, which the next attempt then reports. */
export function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, seconds * 1000);
    signal?.addEventListener('abort', wake);
  });
}

export interface ClientOptions {
  /** Such as `http://127.0.0.1:3000`, without `/v1`. */
  baseUrl: string;
  /** An API key or a JWT. */
  apiKey?: string;
  /** For each attempt, and in a stream for each silence. The default is 60,000. */
  timeoutMs?: number;
  /** The default is 3. */
  maxRetries?: number;
  /** Whether `fetch` can read a reply while it uploads. The default is true in Node, and false in browsers. */
  duplex?: boolean;
  fetch?: typeof fetch;
}

export interface CallOptions extends Pick<ClientOptions, 'timeoutMs' | 'maxRetries'> {
  signal?: AbortSignal;
  /** In place of a random one, for retries of your own. */
  idempotencyKey?: string;
}

export interface Call extends CallOptions {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  path: string;
  body?: string | FormData;
  /** In place of `body`. */
  upload?: Upload;
  /** It would be done twice if an attempt whose reply was lost were sent again. */
  once?: boolean;
  /** A status that is an answer, besides 2xx. */
  accepts?: number;
}

const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

function checkedUrl(baseUrl: string): string {
  if (/^https?:\/\/[^\s@?#/]+(?:\/[^\s?#]*)?$/i.test(baseUrl)) return baseUrl.replace(/(?<!\/)\/+$/, '');
  throw new TypeError('baseUrl must be an http or https address, with no password or query.');
}

export class Transport {
  readonly baseUrl: string;
  readonly duplex: boolean;
  // Private at run time too, so that printing a client shows no key.
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    const apiKey = options.apiKey?.trim();
    // fetch would refuse it with an error that quotes it.
    if (apiKey && /[^ -~]/.test(apiKey)) throw new TypeError('apiKey must be printable ASCII.');
    this.#options = { ...options, apiKey };
    this.baseUrl = checkedUrl(options.baseUrl);
    this.duplex = options.duplex ?? Boolean((globalThis as { process?: { versions?: object } }).process?.versions);
  }

  /** Reading is part of the attempt, so a reply that breaks off is retried. */
  async send<T>(call: Call, read: (response: Response) => Promise<T>): Promise<T> {
    const { result, deadline } = await this.open(call, read);
    deadline.close();
    return result;
  }

  /** Ends after `done`, and throws if that does not come. */
  async *events(call: Call): AsyncGenerator<RawEvent> {
    const { result: response, deadline } = await this.open(call, (response) => Promise.resolve(response));
    const [parser, decoder] = [new EventParser(), new TextDecoder()];
    call.upload?.stopKeeping();
    try {
      const reader = (response.body as ReadableStream<Uint8Array> | null)?.getReader();
      for (let part; (part = await reader?.read()) && !part.done;) {
        deadline.pause();
        for (const event of parser.feed(decoder.decode(part.value, { stream: true }))) {
          yield event;
          if (event.event === 'done') return;
        }
        this.watch(call, deadline);
      }
      throw new NetworkError('The stream broke off before its end.', { code: 'connection_failed' });
    } catch (error) {
      throw deadline.explain(error);
    } finally {
      deadline.close();
    }
  }

  private async open<T>(
    call: Call,
    read: (response: Response) => Promise<T>,
  ): Promise<{ result: T; deadline: Deadline }> {
    const { fetch: send = fetch, ...defaults } = this.#options;
    const { method, upload, timeoutMs = defaults.timeoutMs ?? 60_000, maxRetries = defaults.maxRetries ?? 3 } = call;
    const headers = this.headersOf(call);
    for (let retries = 0; ; retries++) {
      const deadline = new Deadline(timeoutMs, call.signal);
      try {
        this.watch(call, deadline);
        const body = upload ? { body: upload.body(), duplex: 'half' as const } : { body: call.body };
        const init = { method, headers, ...body, redirect: 'manual' as const, signal: deadline.signal };
        const response = await send(this.baseUrl + call.path, init);
        if (response.ok || response.status === call.accepts) return { result: await read(response), deadline };
        throw readError(await response.text(), response);
      } catch (cause) {
        const error = deadline.explain(cause);
        deadline.close();
        const seconds = retries < maxRetries ? secondsBeforeRetry(error, retries, !call.once) : undefined;
        if (seconds === undefined) throw error;
        await sleep(seconds, call.signal);
      }
    }
  }

  /** While text is still to come, silence is no fault of the server. */
  private watch({ upload }: Call, deadline: Deadline): void {
    if (upload) upload.whenEnded(() => deadline.start());
    else deadline.start();
  }

  private headersOf({ method, body, upload, once, idempotencyKey }: Call): Record<string, string> {
    const { apiKey } = this.#options;
    const key = idempotencyKey ?? (method === 'POST' && !once ? randomKey() : undefined);
    return {
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      ...(typeof body === 'string' && { 'content-type': 'application/json' }),
      ...(upload && { 'content-type': 'application/x-ndjson' }),
      ...(key && { 'idempotency-key': key }),
    };
  }
}
