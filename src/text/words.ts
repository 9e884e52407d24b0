const SEPARATOR = 1;
const WORD = 2;
const LONE = 3;

const classes = new Uint8Array(0x10000);
const lowerCase = new Uint16Array(0x10000);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  lowerCase[code] = character.toLowerCase().charCodeAt(0);
  // Scripts written without spaces: each character counts as a word.
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(character)) return LONE;
  return /[\p{L}\p{N}\p{M}]/u.test(character) ? WORD : SEPARATOR;
}

/** The runs of letters and digits in a text, each as three numbers: start, end, and a hash that ignores case. */
export function hashWords(text: string): number[] {
  const words: number[] = [];
  let start = -1;
  let hash = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const kind = classes[code] || (classes[code] = classify(code));
    if (kind === WORD) {
      if (start < 0) {
        start = i;
        hash = 0;
      }
      hash = extendHash(hash, lowerCase[code]!);
      continue;
    }
    if (start >= 0) words.push(start, i, hash);
    start = -1;
    if (kind === LONE) words.push(i, i + 1, code);
  }
  if (start >= 0) words.push(start, text.length, hash);
  return words;
}

/** Kept to 30 bits, which V8 holds without allocating. */
export const extendHash = (hash: number, next: number): number => (Math.imul(hash + 1, 0x01000193) ^ next) & 0x3fffffff;
