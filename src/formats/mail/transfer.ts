import { bytesOf, rawOf } from './part';

const LINE_LENGTH = 76;

export interface Transfer {
  /** Raw. */
  readonly content: string;
  /** There is more in the body, which readers decode in different ways. */
  readonly hasRemainder?: boolean;
  encode(content: string): string;
}

const hex = (byte: string): string => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

const decodeQuoted = (raw: string): string =>
  raw.replace(/=(?:([\da-f]{2})|[ \t]*\r?\n|$)/gi, (_, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : '',
  );

/** Breaks no token, and starts no line with what could be a boundary or a mailbox's `From `. */
function encodeLine(line: string, lineEnd: string): string {
  const units = line.replace(/[^\t -<>-~]|[ \t]$/g, hex).match(/\{\{[\w:]{1,60}\}\}|=..|From |--|[^]/g) ?? [];
  let [done, open] = ['', ''];
  for (const unit of units) {
    if (open.length + unit.length >= LINE_LENGTH) [done, open] = [`${done}${open}=${lineEnd}`, ''];
    const isRisky = open === '' && (unit === 'From ' || unit === '--');
    open += isRisky ? hex(unit) + unit.slice(1) : unit;
  }
  return done + open;
}

/** Lines that `original` has too keep the spelling that they have there. */
export function encodeQuoted(content: string, lineEnd: string, original = ''): string {
  const spellings = new Map<string, string>();
  let spelling = '';
  for (const line of original.split(/(?<=\n)/)) {
    spelling += line;
    if (line.trimEnd().endsWith('=')) continue;
    spellings.set(decodeQuoted(spelling), spelling);
    spelling = '';
  }
  return content
    .split(/(?<=\n)/)
    .map((line) => {
      const text = line.replace(/\r?\n$/, '');
      return spellings.get(line) ?? encodeLine(text, lineEnd) + line.slice(text.length);
    })
    .join('');
}

function base64(body: string, lineEnd: string): Transfer {
  const stray = body.search(/[^A-Za-z\d+/=\s]/);
  const clean = stray < 0 ? body : body.slice(0, body.lastIndexOf('\n', stray) + 1);
  const data = clean.trimEnd();
  const firstLine = data.search(/[\r\n]/);
  const width = firstLine >= 60 && firstLine % 4 === 0 && firstLine < LINE_LENGTH ? firstLine : LINE_LENGTH;
  return {
    // Some programs pad every line.
    content: rawOf(Buffer.concat(data.split(/=+/).map((chunk) => Buffer.from(chunk, 'base64')))),
    hasRemainder: stray >= 0,
    encode(content) {
      const base64 = bytesOf(content).toString('base64');
      const lines = Array.from({ length: Math.ceil(base64.length / width) }, (_, i) =>
        base64.slice(i * width, (i + 1) * width),
      );
      return lines.join(lineEnd) + clean.slice(data.length);
    },
  };
}

export const isUnencoded = (encoding: string): boolean => /^(?:[78]-?bits?|binary|)$/.test(encoding);

/** Undoes a Content-Transfer-Encoding, if it is a known one. */
export function readTransfer(body: string, encoding: string, lineEnd: string): Transfer | undefined {
  if (encoding === 'base64') return base64(body, lineEnd);
  if (encoding === 'quoted-printable') {
    return { content: decodeQuoted(body), encode: (content) => encodeQuoted(content, lineEnd, body) };
  }
  return isUnencoded(encoding) ? { content: body, encode: (content) => content } : undefined;
}
