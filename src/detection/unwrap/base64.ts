import type { Span } from '../../common';
import { codeAt } from '../entities/rules/matching';
import type { Encoded } from './escapes';

/** Ten bytes. Little that is personal is shorter, and many words are this long. */
const SHORTEST = 14;
const SHORTEST_FULL_LINE = 60;
const PROBED_CHARACTERS = 8;
/** A block may have been cut off, or have run on into the next word. */
const SHARE_OF_STRAYS = 0.05;

/** One more than the value of each digit, in both alphabets of RFC 4648. */
const DIGITS = new Uint8Array(128);
for (const ending of ['+/', '-_']) {
  Buffer.from(`ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789${ending}`).forEach(
    (code, value) => (DIGITS[code] = value + 1),
  );
}

const isDigit = (code: number): boolean => code < 128 && DIGITS[code] !== 0;

function endOfDigits(text: string, from: number): number {
  let end = from;
  while (isDigit(codeAt(text, end))) end++;
  return end;
}

/** Whether the first bytes could be UTF-8 or UTF-16. This rules out nearly all words without making a buffer. */
function startsLikeText(text: string, start: number): boolean {
  for (let i = 0, bits = 0, previous = 0; i < PROBED_CHARACTERS; i++) {
    bits = (bits << 6) | (DIGITS[text.charCodeAt(start + i)]! - 1);
    if (i % 4 === 0) continue;
    const byte = (bits >> (6 - 2 * (i % 4))) & 0xff;
    const isControl = byte < 32 && byte !== 9 && byte !== 10 && byte !== 13 && (byte !== 0 || previous === 0);
    const goesOn = (byte & 0xc0) === 0x80;
    if (isControl || (goesOn ? previous < 0x80 : previous >= 0xc0)) return false;
    previous = byte;
  }
  return true;
}

const NEXT_LINE = /\r?\n[ \t]{0,40}(?=[\w+/-]{2,200}={0,2}(?:["'<\r\n]|$))/y;

/** Where the block ends, with its padding. Mail and `base64` wrap it in lines of equal length. */
function endOfBlock(text: string, start: number, firstEnd: number): number {
  let end = firstEnd;
  for (let line = start; end - line >= SHORTEST_FULL_LINE && (end - line) % 4 === 0; end = endOfDigits(text, line)) {
    NEXT_LINE.lastIndex = end;
    if (!NEXT_LINE.test(text)) break;
    line = NEXT_LINE.lastIndex;
  }
  return end + Number(text[end] === '=') + Number(text.startsWith('==', end));
}

// eslint-disable-next-line no-control-regex
const STRAY = /[\0-\x08\x0e-\x1a\x1c-\x1f\x7f\ufffd]/g;

function read(text: string, { start, end }: Span): Encoded | undefined {
  const bytes = Buffer.from(text.slice(start, end), 'base64');
  const decoded = bytes.toString(bytes[1] === 0 && bytes[3] === 0 ? 'utf16le' : 'utf8');
  if (decoded.length - decoded.replace(STRAY, '').length > SHARE_OF_STRAYS * decoded.length) return undefined;
  // No part of a block can be replaced by itself.
  return { start, end, decoded: { text: decoded, placeOf: () => ({ start: 0, end: end - start }) } };
}

/** What a value says if it is a block of base64 that decodes to text. */
export function textOfBase64(value: string): string | undefined {
  const isBlock = endOfBlock(value, 0, endOfDigits(value, 0)) === value.length && value.length >= SHORTEST;
  return isBlock ? read(value, { start: 0, end: value.length })?.decoded.text : undefined;
}

/** The slash, the dash and the underscore are digits too, so a block may be the end of a path or a name. */
const JOINT = /[/_-]/g;
const MOST_JOINTS_TRIED = 6;

function readRun(text: string, start: number, end: number): Encoded | undefined {
  const run = text.slice(start, end);
  JOINT.lastIndex = 0;
  for (let tries = 0, from = 0; tries <= MOST_JOINTS_TRIED && run.length - from >= SHORTEST; tries++) {
    const next = JOINT.exec(run)?.index ?? run.length;
    if (startsLikeText(text, start + from)) {
      const rest = { start: start + from, end: endOfBlock(text, start + from, end) };
      const part = next - from >= SHORTEST && next < run.length ? { ...rest, end: start + next } : undefined;
      const found = read(text, rest) ?? (part && read(text, part));
      if (found) return found;
    }
    from = next + 1;
  }
  return undefined;
}

/** The blocks of base64 that decode to text. */
export function base64Blocks(text: string): Encoded[] {
  const found: Encoded[] = [];
  // Any run that is long enough holds one of the characters that are looked at.
  for (let at = SHORTEST - 1; at < text.length; at += SHORTEST) {
    if (!isDigit(text.charCodeAt(at))) continue;
    let start = at;
    while (isDigit(codeAt(text, start - 1))) start--;
    const end = endOfDigits(text, at);
    const block = end - start < SHORTEST ? undefined : readRun(text, start, end);
    if (block) found.push(block);
    // Lines that are no text together would be read again from each of them.
    at = Math.max(block?.end ?? end, end - start < SHORTEST_FULL_LINE ? end : endOfBlock(text, start, end));
  }
  return found;
}
