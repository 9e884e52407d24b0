import { element } from './dom.js';

/** @type {Record<number, string>} */
const HEADLINES = {
  400: 'The server could not use this.',
  403: 'This is not allowed.',
  410: 'The session has expired.',
  413: 'This is too large.',
  415: 'This kind of file is not handled.',
  422: 'The reply was blocked.',
  429: 'Too many calls for now.',
};

/** A failure in words for the reader: what happened, then the server's reason or what to do. */
export class CallError extends Error {
  /** @param {string} headline @param {string} detail @param {number} [status] */
  constructor(headline, detail, status = 0) {
    super(detail);
    this.headline = headline;
    this.status = status;
  }
}

/** @param {unknown} error */
export function alertFor(error) {
  const { headline, message } = error instanceof CallError ? error : new CallError('The page failed.', String(error));
  return element('p', { class: 'alert' }, element('strong', {}, headline), ' ', message);
}

/** @param {number} status @param {unknown} reason @param {boolean} hasKey */
function refusal(status, reason, hasKey) {
  if (status === 401 && !hasKey) return new CallError('This server needs a key.', 'Enter one under API key.', status);
  const headline = status === 401 ? 'The key was not accepted.' : (HEADLINES[status] ?? 'The server failed.');
  return new CallError(headline, typeof reason === 'string' ? reason : `It answered with status ${status}.`, status);
}

/**
 * Paths are relative, so that the pages also work below a prefix. With no body, it is a GET.
 * @template Answer
 * @param {string} path
 * @param {{ key?: string, body?: object, signal?: AbortSignal }} [options]
 * @returns {Promise<Answer>}
 */
export async function call(path, { key = '', body, signal } = {}) {
  if (/[^ -~]/.test(key)) throw refusal(401, 'It holds a character that no key has.', true);
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(key && { 'x-api-key': key.replace(/^Bearer +/, '') }),
      ...(isJson && { 'content-type': 'application/json' }),
    },
    body: isJson ? JSON.stringify(body) : body,
    cache: 'no-store',
    signal,
  }).catch(() => undefined);
  // A gateway in between may answer with a page of its own.
  const answer = await response?.json().catch(() => undefined);
  signal?.throwIfAborted();
  if (!response) throw new CallError('The server cannot be reached.', 'Check that Coatcheck is still running.');
  if (!response.ok || answer === undefined) throw refusal(response.status, answer?.error, key !== '');
  return answer;
}
