export const OTHER = 0;
export const LOWER = 1;
export const UPPER = 2;
export const DIGIT = 4;
/** A character of a script without spaces, which counts as a word by itself. */
export const IDEOGRAPH = 8;
export const IN_WORD = LOWER | UPPER | DIGIT;

/** Latin, Greek and Cyrillic end here. The scripts after them have no letter case that labels need. */
const CASED_END = 0x530;

/** The class of each UTF-16 unit. */
export const CLASS = new Uint8Array(0x10000)
  .fill(LOWER, CASED_END, 0xe00)
  .fill(IDEOGRAPH, 0xe00, 0xf00)
  .fill(LOWER, 0x1e00, 0x2000)
  .fill(IDEOGRAPH, 0x3040, 0xd7b0)
  .fill(DIGIT, 48, 58);

/** Each unit in lower case and without its accent, as far as `CASED_END`. */
const FOLDED = new Uint16Array(CASED_END);

for (let code = 48; code < CASED_END; code++) {
  const character = String.fromCharCode(code);
  const lower = character.toLowerCase();
  if (lower !== character) CLASS[code] = UPPER;
  else if (character.toUpperCase() !== character) CLASS[code] = LOWER;
  FOLDED[code] = (code >= 0xc0 && code < 0x180 ? lower.normalize('NFD') : lower).charCodeAt(0);
}

const MULTIPLIER = 0x2c9277b5;

/** Adds a character to the hash of a word. */
export const extendHash = (hash: number, code: number): number =>
  (Math.imul(hash, MULTIPLIER) + (code < CASED_END ? FOLDED[code]! : code)) | 0;

/** The hash of two words written as one, from their own hashes and the length of the second. */
export function joinHashes(first: number, second: number, secondLength: number): number {
  let shifted = first;
  for (let i = 0; i < secondLength; i++) shifted = Math.imul(shifted, MULTIPLIER);
  return (shifted + second) | 0;
}

const NUMBER_ENDING = /num[bm]er|nr/iy;

/** Where "number" starts in a compound such as `Kundennummer` or `passportnr`; else `end`. */
export function stemEnd(text: string, start: number, end: number): number {
  if (end - start < 4 || (text.charCodeAt(end - 1) | 32) !== 114) return end;
  const stem = (text.charCodeAt(end - 2) | 32) === 110 ? end - 2 : end - 6;
  if (stem - start < 2 || (text.charCodeAt(stem) | 32) !== 110) return end;
  NUMBER_ENDING.lastIndex = stem;
  return NUMBER_ENDING.test(text) ? stem : end;
}

function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = extendHash(hash, text.charCodeAt(i));
  return hash;
}

/** Calls `visit` for each word, parting `dateOfBirth`, `APIKey`, `line1` and `Kundennummer` as a reader would. */
export function forEachWord(
  text: string,
  from: number,
  to: number,
  visit: (hash: number, start: number, end: number) => void,
): void {
  let start = from;
  let previous = OTHER;
  for (let i = from; i <= to; i++) {
    const code = i < to ? text.charCodeAt(i) : 0;
    const kind = CLASS[code]!;
    const continues =
      kind === previous
        ? kind === LOWER || kind === DIGIT || (kind === UPPER && !startsCapitalisedWord(text, i, to))
        : previous === UPPER && kind === LOWER;
    if (!continues && previous !== OTHER) {
      const stem = stemEnd(text, start, i);
      visit(hashOf(text, start, stem), start, stem);
      if (stem < i) visit(hashOf(text, stem, i), stem, i);
    }
    if (!continues) start = i;
    previous = kind;
  }
}

/** Two small letters must follow, so that `IBANs` stays one word. */
const startsCapitalisedWord = (text: string, at: number, to: number): boolean =>
  at + 2 < to && CLASS[text.charCodeAt(at + 1)] === LOWER && CLASS[text.charCodeAt(at + 2)] === LOWER;
