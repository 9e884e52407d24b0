import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Body } from './body';
import { isJsonType, type ResponseRedactor } from './response-redactor';

type Method = (...args: unknown[]) => unknown;
const METHODS = ['writeHead', 'flushHeaders', 'write', 'end'] as const;

/** `writeHead` takes an object, a flat list of names and values, or a list of pairs. */
function headersIn(args: readonly unknown[]): [string, string | string[]][] {
  const given = args.find((arg) => typeof arg === 'object' && arg !== null) as OutgoingHttpHeaders | undefined;
  if (!Array.isArray(given)) return Object.entries(given ?? {}) as [string, string][];
  if (Array.isArray(given[0])) return given as [string, string][];
  return given.flatMap((name: string, i): [string, string][] => (i % 2 === 0 ? [[name, given[i + 1] as string]] : []));
}

function setHead(response: ServerResponse, args: readonly unknown[]): void {
  const [status, message] = args;
  response.statusCode = status as number;
  if (typeof message === 'string') response.statusMessage = message;
  const headers = headersIn(args);
  for (const [name] of headers) response.removeHeader(name);
  for (const [name, value] of headers) response.appendHeader(name, value);
}

/**
 * Holds back a JSON response that is written piece by piece, as a file or a stream is, and sends it redacted at its
 * end. Any other response goes straight through, and so does one of which `isRedacted` says so.
 */
export function holdJson(response: ServerResponse, redactor: ResponseRedactor, isRedacted: () => boolean): void {
  const methods = response as unknown as Record<(typeof METHODS)[number], Method>;
  const end = methods.end.bind(response);
  let body: Body | undefined;
  let isPassing = false;

  function release(held: Body, done: unknown): void {
    const { bytes, status } = redactor.finish(held, response, response.statusCode);
    if (status !== response.statusCode) Object.assign(response, { statusCode: status, statusMessage: undefined });
    // With no body to redact, the length and tag of the original would be wrong.
    if (response.req.method === 'HEAD' && bytes.length === 0) {
      for (const name of ['content-length', 'etag']) response.removeHeader(name);
    }
    isPassing = true;
    end(bytes, done);
  }

  for (const name of METHODS) {
    const original = methods[name].bind(response);
    methods[name] = (...args) => {
      if (!body && !isPassing) {
        const given = name === 'writeHead' ? headersIn(args).find(([key]) => /^content-type$/i.test(key)) : undefined;
        isPassing = isRedacted() || !isJsonType(given?.[1] ?? response.getHeader('content-type'));
      }
      if (isPassing || isRedacted()) return original(...args);
      body ??= redactor.newBody();
      const [chunk, encoding] = args;
      const done = args.find((arg) => typeof arg === 'function') as (() => void) | undefined;
      if (name === 'writeHead') setHead(response, args);
      else if (chunk && chunk !== done) {
        body.add(chunk as string, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined);
      }
      if (name === 'end') release(body, done);
      else if (done) process.nextTick(done);
      return name === 'write' || response;
    };
  }
}
