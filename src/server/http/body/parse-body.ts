import { isUtf8 } from 'node:buffer';
import { badRequest, CoatcheckError, type Limits } from '../../../common';
import { assertJsonDepth, parseJson } from '../../../common/json/exact-json';
import { decodeText } from '../../../common/text/decode';

// A caller's JSON sits inside the request object, and in a batch inside `items` too.
const ENVELOPE_DEPTH = 3;

function bodyText(body: Buffer): string {
  // JSON starts with an ASCII character, so anything else here is a BOM or UTF-16.
  if (body[0]! >= 0xef || body[0] === 0 || body[1] === 0) return decodeText(body);
  if (!isUtf8(body)) throw badRequest('The body is not valid UTF-8.');
  return body.toString();
}

export function assertNotCompressed(encoding: string | undefined): void {
  // Some clients put a character set in this header, which does no harm.
  if (encoding && /gzip|deflate|compress|zstd|\bbr\b/i.test(encoding)) {
    throw badRequest('A compressed body is not read. Send it as it is, with no Content-Encoding.');
  }
}

export function parseJsonBody(body: Buffer, limits: Limits): unknown {
  if (body.length === 0) return undefined;
  try {
    return parseJson(bodyText(body), (value) => assertJsonDepth(value, limits.json_depth, ENVELOPE_DEPTH));
  } catch (error) {
    if (error instanceof CoatcheckError) throw error;
    // The parser's own message quotes the body.
    const position = /in JSON at position (\d+)/.exec(String(error))?.[1];
    throw badRequest(`The body is not valid JSON${position ? ` at position ${position}` : ''}.`);
  }
}
