import { isUtf8 } from 'node:buffer';
import { CoatcheckError } from '../../common';
import { isJsonText, isValidJson } from '../../common/json/json-scan';
import { customSearches } from '../redact/custom-patterns';
import { loadRedaction } from '../redact/redact';
import { Body } from './body';
import type { RedactResponsesOptions } from './types';

export interface Headers {
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  removeHeader(name: string): unknown;
}

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
const JSON_TYPE = /^\s*(?:application|text)\/(?:[\w.+-]+\+)?json\s*(?:;|$)/i;
/** What Express's `res.jsonp` writes. */
const JSONP = /^(\/\*\*\/ typeof \S+ === 'function' && [^(]+\()(.*)(\);)$/s;
/** They describe the old bytes, and a digest lets a short value be guessed. */
const DIGEST_HEADERS = ['content-md5', 'digest', 'content-digest', 'repr-digest'];
const WITHHELD = JSON.stringify({ error: 'The response could not be redacted.', code: 'GUARDAI_DETECTION_FAILED' });

export const isJsonType = (contentType: unknown): boolean => JSON_TYPE.test(String(contentType));

/** A JSON string that is sent with no type gets the framework's default one, and is JSON all the same. */
export const isJsonBody = (body: unknown, contentType: unknown): boolean =>
  isJsonType(contentType) || (typeof body === 'string' && (isJsonText(body) || JSONP.test(body)));

const cannotRedact = (why: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_DETECTION_FAILED', `A JSON response was withheld, as ${why}.`);

/** What both frameworks do to a response. */
export class ResponseRedactor {
  private readonly searches;

  constructor(private readonly options: RedactResponsesOptions = {}) {
    this.searches = customSearches(options);
    const { maxBytes = DEFAULT_MAX_BYTES } = options;
    if (!(maxBytes > 0)) throw new CoatcheckError('GUARDAI_INVALID_INPUT', 'maxBytes must be a number above 0.');
  }

  newBody(): Body {
    return new Body(this.options.maxBytes ?? DEFAULT_MAX_BYTES);
  }

  /** The bytes to send, with the headers set to fit. A body that cannot be read gives an error and its status. */
  finish(body: Body, headers: Headers, status: number): { bytes: Buffer; status: number } {
    try {
      if (body.isTooLarge) throw cannotRedact(`it is past the limit of ${body.maxBytes} bytes (maxBytes)`);
      const original = body.read();
      if (original.length === 0) return { bytes: original, status };
      if (status === 206) throw cannotRedact('it is only a range of the whole');
      const encoding = headers.getHeader('content-encoding') ?? 'identity';
      if (encoding !== 'identity') throw cannotRedact('it was compressed before it was redacted');
      if (!isUtf8(original) || original.includes(0)) throw cannotRedact('it is not UTF-8');
      const bytes = Buffer.from(this.redact(original.toString()));
      if (!bytes.equals(original)) describe(bytes, headers);
      return { bytes, status };
    } catch (cause) {
      this.report(cause instanceof CoatcheckError ? cause : cannotRedact('the search for values failed'));
      const bytes = Buffer.from(WITHHELD);
      for (const name of ['content-encoding', 'content-range', 'etag', 'last-modified']) headers.removeHeader(name);
      headers.setHeader('content-type', 'application/json; charset=utf-8');
      headers.setHeader('cache-control', 'no-store');
      describe(bytes, headers);
      return { bytes, status: 500 };
    }
  }

  /** What is declared as JSON and is none is redacted as text. */
  private redact(text: string): string {
    const [, call, json, close] = JSONP.exec(text) ?? [];
    if (json) return call! + this.redact(json) + close!;
    const { redactJson, redactText } = loadRedaction();
    return (isValidJson(text) ? redactJson : redactText)(text, this.searches).redacted;
  }

  private report(error: CoatcheckError): void {
    if (this.options.onError) this.options.onError(error);
    else process.emitWarning(error.message, 'CoatcheckWarning');
  }
}

function describe(bytes: Buffer, headers: Headers): void {
  for (const name of DIGEST_HEADERS) headers.removeHeader(name);
  if (headers.getHeader('content-length') !== undefined) headers.setHeader('content-length', String(bytes.length));
  if (headers.getHeader('etag') === undefined) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  headers.setHeader('etag', `W/"${createHash('sha256').update(bytes).digest('base64url').slice(0, 27)}"`);
}
