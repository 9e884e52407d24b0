import { CoatcheckError, NetworkError } from './errors';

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
