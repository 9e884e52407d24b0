import type { Span } from '../span';

const SEPARATOR = 1;
const WORD = 2;
const LONE = 3;

const classes = new Uint8Array(0x10000);
const lowerCase = new Uint16Array(0x10000);

function classOf(character: string): number {
  // Scripts written without spaces: each character counts as a word.
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(character)) return LONE;
  return /[\p{L}\p{N}\p{M}]/u.test(character) ? WORD : SEPARATOR;
}

function classify(code: number): number {
  const character = String.fromCharCode(code);
  lowerCase[code] = character.toLowerCase().charCodeAt(0);
  return (classes[code] = classOf(character));
}

/** Serves all short texts, since a typed array takes longer to make than to fill. */
const shared = new Int32Array(3 * 4096);

/** As `hashWords`, without the copy: `count` numbers at the start of a list that the next call may overwrite. */
export function borrowWords(text: string): { words: Int32Array; count: number } {
  const { length } = text;
  const words = 3 * length <= shared.length ? shared : new Int32Array(3 * length);
  let count = 0;
  for (let i = 0; i < length;) {
    const start = i++;
    const first = text.charCodeAt(start);
    const kind = classes[first] || classify(first);
    if (kind === SEPARATOR) continue;
    let hash = first;
    if (kind === WORD) {
      for (hash = extendHash(0, lowerCase[first]!); i < length; i++) {
        const code = text.charCodeAt(i);
        if ((classes[code] || classify(code)) !== WORD) break;
        hash = extendHash(hash, lowerCase[code]!);
      }
    }
    words[count] = start;
    words[count + 1] = i;
    words[count + 2] = hash;
    count += 3;
  }
  return { words, count };
}

/** The runs of letters and digits in a text, each as three numbers: start, end, and a hash that ignores case. */
export function hashWords(text: string): number[] {
  const { words, count } = borrowWords(text);
  const copy = new Array<number>(count);
  for (let i = 0; i < count; i++) copy[i] = words[i]!;
  return copy;
}

/** Where those runs lie. */
export function wordSpans(text: string): Span[] {
  const { words, count } = borrowWords(text);
  return Array.from({ length: count / 3 }, (_, i) => ({ start: words[3 * i]!, end: words[3 * i + 1]! }));
}

/** Kept to 30 bits, which V8 holds without allocating. */
export function extendHash(hash: number, next: number): number {
  return (Math.imul(hash + 1, 0x01000193) ^ next) & 0x3fffffff;
}

/** The words of a list that is written with white space between them. */
export const wordsOf = (list: string): string[] => list.trim().split(/\s+/);

/** Splits a list written as `one, two, three`, over any number of lines. The comma of a `{1,3}` stays. */
export const list = (items: string): string[] => items.trim().split(/(?:,(?!\d*\})|\n)\s*/);
