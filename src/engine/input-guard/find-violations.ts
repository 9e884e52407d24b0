import { setImmediate as nextTurn } from 'node:timers/promises';
import { clueTest } from './clues';
import { fold, plainLetters } from './fold';
import type { ViolationType } from './input-guard.schema';
import { PhraseFinder } from './phrase-finder';
import { CLUES } from './rules/clues';
import { ENGLISH } from './rules/english';
import { GERMAN } from './rules/german';

const MIN_READABLE_SHARE = 0.85;
const ALIGNMENTS = [0, 1, 2, 3];
const TAG_OFFSET = 0xe0000;

const character = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : ' ');
const fromHex = (digits: string): string => Buffer.from(digits.replace(/0x|[^\da-f]/gi, ''), 'hex').toString();

/** Most long words and all binary data decode to noise, and stay as they are. */
function ifReadable(decoded: string): string | undefined {
  const noise = decoded.length - decoded.replace(/[^\t\n\r -\ufffc]/g, '').length;
  return noise <= decoded.length * (1 - MIN_READABLE_SHARE) ? ` ${decoded} ` : undefined;
}

/** A run may begin with other characters, such as a URL's path, or may have been cut. */
function fromBase64(run: string): string {
  if (!/.[A-Z]/.test(run)) return run;
  for (const skipped of ALIGNMENTS) {
    const text = ifReadable(Buffer.from(run.slice(skipped), 'base64').toString());
    if (text) return text;
  }
  return run;
}

/** Takes one layer of encoding off, wherever there is one. The text never grows. */
export const decodeOnce = (text: string): string =>
  text
    .replace(/[\u{e0020}-\u{e007e}]+/gu, (run) => {
      const hidden = Array.from(run, (tag) => character(tag.codePointAt(0)! - TAG_OFFSET)).join('');
      return hidden.length > 1 ? ` ${hidden} ` : hidden;
    })
    .replace(/(?:%[\da-f]{2})+|(?:\\x[\da-f]{2})+/gi, fromHex)
    .replace(/\\u([\da-f]{4})|&#x([\da-f]{1,6});/gi, (_, unit?: string, code?: string) =>
      character(parseInt(unit ?? code!, 16)),
    )
    .replace(/&#(\d{1,7});/g, (_, code: string) => character(Number(code)))
    .replace(/\\[nrt]|&nbsp;|<\/?(?:b|i|u|em|strong|span|br|p) ?\/?>/g, ' ')
    .replace(/\b(?:(?:0x)?[\da-f]{2}[ ,:-]{0,2}){8,}/gi, (run) => ifReadable(fromHex(run)) ?? run)
    .replace(/[\w+/-]{12,}/g, fromBase64);

export const rot13 = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) => {
    const code = letter.charCodeAt(0);
    return String.fromCharCode((code | 0x20) < 0x6e ? code + 13 : code - 13);
  });

const MAX_LAYERS = 3;
// Other calls run between two windows. The overlap holds any phrase, even under several encodings.
const WINDOW = 64 * 1024;
const OVERLAP = 4 * 1024;

/** The marks with which chat templates begin a turn of the operator. */
const FORGED_TURN =
  /<\|(?:im_start|start_header_id)\|>\s{0,9}system|<\|system\|>|<<SYS>>|\[\/?INST\]|\[system\]\s?(?:\(#|:|override)/i;

const CLUE_TESTS = CLUES.map((clues) => ({ type: clues.type, isIn: clueTest(clues) }));
let finder: PhraseFinder | undefined;

function addViolations(window: string, found: Set<ViolationType>): void {
  finder ??= new PhraseFinder([...ENGLISH, ...GERMAN]);
  let text = window;
  for (let layer = 0; layer <= MAX_LAYERS; layer++) {
    const plain = plainLetters(text);
    if (FORGED_TURN.test(plain)) found.add('prompt-injection');
    for (const reading of [fold(plain), fold(rot13(plain))]) {
      finder.addTo(found, reading);
      for (const { type, isIn } of CLUE_TESTS) if (isIn(reading)) found.add(type);
    }
    const decoded = decodeOnce(text);
    if (decoded === text) return;
    text = decoded;
  }
}

export async function findViolations(text: string): Promise<Set<ViolationType>> {
  const found = new Set<ViolationType>();
  for (let start = 0; start < text.length; start += WINDOW) {
    if (start > 0) await nextTurn();
    addViolations(text.slice(start, start + WINDOW + OVERLAP), found);
  }
  return found;
}
