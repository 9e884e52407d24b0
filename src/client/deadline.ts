import { CoatcheckError, NetworkError, RequestTimeoutError } from './errors';

/** Timers take a longer delay for 1 ms. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Ends one attempt when its time is up or the caller aborts, and tells these apart from a broken connection. */
export class Deadline {
  private readonly controller = new AbortController();
  private readonly abort = (): void => this.controller.abort();
  private timer?: ReturnType<typeof setTimeout>;
  readonly signal: AbortSignal = this.controller.signal;

  constructor(
    private readonly timeoutMs: number,
    private readonly callerSignal?: AbortSignal,
  ) {
    callerSignal?.throwIfAborted();
    callerSignal?.addEventListener('abort', this.abort);
  }

  start(): void {
    this.pause();
    if (!this.signal.aborted) this.timer = setTimeout(this.abort, Math.min(this.timeoutMs, MAX_DELAY_MS));
  }

  pause(): void {
    clearTimeout(this.timer);
  }

  /** Also drops the connection, if it is still in use. */
  close(): void {
    this.pause();
    this.callerSignal?.removeEventListener('abort', this.abort);
    this.abort();
  }

  /** What to throw. The runtime's error is left out, as it may hold the request. */
  explain(error: unknown): unknown {
    if (this.callerSignal?.aborted) return this.callerSignal.reason;
    if (error instanceof CoatcheckError) return error;
    if (this.signal.aborted) return new RequestTimeoutError(`No answer in ${this.timeoutMs} ms.`, { code: 'timeout' });
    const cause = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code;
    const message = `The connection to Coatcheck failed${typeof cause === 'string' ? ` (${cause})` : ''}.`;
    return new NetworkError(message, { code: 'connection_failed' });
  }
}
