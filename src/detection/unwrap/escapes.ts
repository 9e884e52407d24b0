import type { Edit, Span } from '../../common';
import { lineAround, lineEnd, lineStart } from '../../common/text/lines';
import { edited, type NormalisedText } from '../../common/text/normalise';
import { quotedStrings } from '../regions/strings';

/** A stretch of a text that is written in some encoding, and what it says. */
export interface Encoded extends Span {
  /** Its offsets count from the start of the stretch. */
  readonly decoded: Pick<NormalisedText, 'text' | 'placeOf'>;
}

const HEX = '[\\dA-Fa-f]';

/** One character, as the bytes of UTF-8 or else as one byte of Latin-1. */
function escapedCharacter(mark: string): string {
  const next = `${mark}[89ABab]${HEX}`;
  return `${mark}(?:[CDcd]${HEX}${next}|[Ee]${HEX}${next}${next}|[Ff][0-4]${next}${next}${next}|${HEX}{2})`;
}

const characterOf = (bytes: Buffer): string => bytes.toString(bytes.length > 1 ? 'utf8' : 'latin1');
const fromHex = (escape: string): string => characterOf(Buffer.from(escape.replace(/[%=]|\\x/g, ''), 'hex'));

function decode(text: string, { start, end }: Span, escapes: RegExp, read: (escape: string) => string): Encoded {
  const written = text.slice(start, end);
  const edits: Edit[] = [];
  for (const { 0: escape, index } of written.matchAll(escapes)) {
    edits.push({ start: index, end: index + escape.length, text: read(escape) });
  }
  return { start, end, decoded: edited(written, edits) };
}

/** Calls `read` at each match of a global pattern that lies past what it has read. It gives how far that is. */
function atEach(trigger: RegExp, text: string, read: (at: number, readTo: number) => number): void {
  trigger.lastIndex = 0;
  for (let readTo = 0, match; (match = trigger.exec(text));) {
    readTo = read(match.index, readTo);
    trigger.lastIndex = Math.max(readTo, match.index + 1);
  }
}

/** A form writes a space as a plus sign. */
const PERCENT_TRIGGER = /%(?:[2-7C-Fc-f][\dA-Fa-f]|0[9AaDd])|\+(?=\w)(?<=[?&][\w.-]{1,40}=[\w.-]{1,40}\+)/g;
const PERCENT = new RegExp(escapedCharacter('%'), 'g');
const PERCENT_OR_PLUS = new RegExp(`${PERCENT.source}|(?!^)\\+`, 'g');
const ENDS_URL_PART = /[\s"<>&?=;]/;

/** The paths and the values of queries and forms that have percent escapes. */
export function percentEncoded(text: string): Encoded[] {
  const found: Encoded[] = [];
  atEach(PERCENT_TRIGGER, text, (at, readTo) => {
    let [start, end] = [at, at];
    while (start > readTo && !ENDS_URL_PART.test(text[start - 1]!)) start--;
    while (end < text.length && !ENDS_URL_PART.test(text[end]!)) end++;
    const escapes = text.slice(start, end).includes('%20') ? PERCENT : PERCENT_OR_PLUS;
    found.push(decode(text, { start, end }, escapes, (escape) => (escape === '+' ? ' ' : fromHex(escape))));
    return end;
  });
  return found;
}

/** A line break that only ends a string hides nothing. */
const BACKSLASH_TRIGGER = /\\(?:["'/\\]|[nrt](?![\\"'])|x[\dA-Fa-f]{2}|u00[0-7]|[23][0-7]{2})/g;
/** Git writes the bytes of a file's name in octal. */
const BACKSLASH = new RegExp(
  String.raw`\\(?:["'/\\nrt]|u${HEX}{4}|3[0-7]{2}(?:\\2[0-7]{2}){0,3})|${escapedCharacter('\\\\x')}`,
  'g',
);
const LETTER_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

function fromBackslash(escape: string): string {
  const letter = escape[1]!;
  if (letter === 'x') return fromHex(escape);
  if (letter === 'u') return String.fromCharCode(parseInt(escape.slice(2), 16));
  if (letter !== '3') return LETTER_ESCAPES[letter] ?? letter;
  return characterOf(Buffer.from(Array.from(escape.slice(1).split('\\'), (digits) => parseInt(digits, 8))));
}

/** In a Windows path or a regular expression, other letters follow a backslash at least as often. */
function isEscaped(written: string): boolean {
  if (written.search(BACKSLASH_TRIGGER) < 0) return false;
  const strays = written.replace(BACKSLASH, '').match(/\\[A-Za-z]/g)?.length ?? 0;
  return strays < (written.match(BACKSLASH)?.length ?? 0);
}

/** The strings with the escapes of JSON, C and their kin. Where those stand outside quotes, it is the whole line. */
export function backslashEscaped(text: string): Encoded[] {
  const found: Encoded[] = [];
  atEach(BACKSLASH_TRIGGER, text, (at) => {
    const line = lineAround(text, at);
    const strings = quotedStrings(text, line);
    const isQuoted = strings.some(({ start, end }) => start <= at && at < end);
    for (const span of isQuoted ? strings : [line]) {
      if (isEscaped(text.slice(span.start, span.end))) found.push(decode(text, span, BACKSLASH, fromBackslash));
    }
    return line.end;
  });
  return found;
}

/** A character outside ASCII, an escaped sign, or the soft break of a full line. `size=20` and `colour=FF00AA` are none. */
const PRINTABLE_TRIGGER =
  /=(?:[C-E][\dA-F]=[89AB][\dA-F]|(?<=[a-z]=)[D-F][\dA-F][a-z]|3D\S|(?<=\w=)40[a-z]|(?<=\w=)2[0CE][A-Za-z]{2}|(?=\r?\n)(?<=[^\n]{60}[^\s=]=)(?<![\w+/]{60}=))/g;
const PRINTABLE = new RegExp(String.raw`(?==[\dA-F]{2})${escapedCharacter('=')}|=\r?\n`, 'g');
/** RFC 2047: in a header, an underscore is a space. */
const PRINTABLE_IN_HEADER = new RegExp(String.raw`=\?[\w-]{1,20}\?[Qq]\?|\?=|_|${PRINTABLE.source}`, 'g');
const HEADER_WORD = /=\?[\w-]{1,20}\?[Qq]\?/;

const fromPrintable = (escape: string): string => (escape === '_' ? ' ' : /[?\n]/.test(escape) ? '' : fromHex(escape));

/** The runs of lines in quoted-printable, each with the line before and after it. */
export function quotedPrintable(text: string): Encoded[] {
  const runs: Span[] = [];
  atEach(PRINTABLE_TRIGGER, text, (at) => {
    const line = lineAround(text, at);
    const [start, end] = [lineStart(text, line.start - 1), lineEnd(text, line.end + 1)];
    runs.push({ start: start <= (runs.at(-1)?.end ?? -1) ? runs.pop()!.start : start, end });
    return line.end;
  });
  return runs.map((run) => {
    const escapes = HEADER_WORD.test(text.slice(run.start, run.end)) ? PRINTABLE_IN_HEADER : PRINTABLE;
    return decode(text, run, escapes, fromPrintable);
  });
}
