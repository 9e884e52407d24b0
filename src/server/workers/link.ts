import type { MessagePort, Worker } from 'node:worker_threads';
import { CoatcheckError, type ErrorCode, type ErrorExtras } from '../../common';

type Methods<T> = Record<keyof T, (...parameters: never[]) => Promise<unknown>>;

export type PlainError = { readonly code: ErrorCode; readonly message: string } & ErrorExtras;

type Message =
  | { readonly id: number; readonly method: string; readonly parameters: never[] }
  | { readonly id: number; readonly result?: unknown; readonly error?: PlainError };

/** Any other error's message may quote a value. */
export function plainError(error: unknown): PlainError {
  if (!(error instanceof CoatcheckError)) return { code: 'GUARDAI_INTERNAL_ERROR', message: 'Something went wrong.' };
  const { code, message, details, retryAfterSeconds } = error;
  return { code, message, details, retryAfterSeconds };
}

export const errorOf = (error: PlainError): CoatcheckError => new CoatcheckError(error.code, error.message, error);

/** One end of a line between two threads, each of which calls the other's methods. */
export class Link<Theirs extends Methods<Theirs>, Own extends Methods<Own>> {
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(
    private readonly port: MessagePort | Worker,
    private readonly own: Own,
  ) {
    port.on('message', (message: Message) => void this.receive(message));
  }

  call<M extends keyof Theirs & string>(method: M, ...parameters: Parameters<Theirs[M]>): ReturnType<Theirs[M]> {
    const id = ++this.lastId;
    this.port.postMessage({ id, method, parameters });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject })) as ReturnType<Theirs[M]>;
  }

  failAll(error: Error): void {
    for (const call of this.waiting.values()) call.reject(error);
    this.waiting.clear();
  }

  private async receive(message: Message): Promise<void> {
    const { id } = message;
    if (!('method' in message)) {
      const call = this.waiting.get(id);
      this.waiting.delete(id);
      if (message.error) call?.reject(errorOf(message.error));
      else call?.resolve(message.result);
      return;
    }
    try {
      const result = await this.own[message.method as keyof Own](...message.parameters);
      // A response of many megabytes is handed over, not copied.
      const { json } = (result ?? {}) as { json?: Uint8Array<ArrayBuffer> };
      this.port.postMessage({ id, result }, json ? [json.buffer] : []);
    } catch (error) {
      this.port.postMessage({ id, error: plainError(error) });
    }
  }
}
