import { randomInt } from 'node:crypto';

export const LOWER = 1;
export const UPPER = 2;
export const DIGIT = 4;
/** Letters of scripts without capitals, such as Chinese and Arabic. */
export const UNCASED = 8;
export const SPACE = 16;
export const BREAK = 32;
const OTHER = 64;
export const LETTER = LOWER | UPPER;
export const ALPHANUMERIC = LETTER | DIGIT;

const PATTERNS: readonly (readonly [RegExp, number])[] = [
  [/[\p{Ll}\u0300-\u036f]/u, LOWER],
  [/[\p{Lu}\p{Lt}]/u, UPPER],
  [/[0-9]/, DIGIT],
  [/[\p{L}\p{M}]/u, UNCASED],
  [/[\n\r\v\f\u0085\u2028\u2029]/, BREAK],
  [/[^\S\t]/, SPACE],
];

// Filled as characters turn up, which keeps 65,536 look-ups out of the start-up.
const classes = new Uint8Array(0x10000);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  return (classes[code] = PATTERNS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER);
}

export const classOf = (code: number): number => classes[code]! || classify(code);

/** The UTF-16 unit at `index`. Past the end it is a space, since NaN would slow every loop that meets it. */
export const codeAt = (text: string, index: number): number => (index < text.length ? text.charCodeAt(index) : 32);

export const classAt = (text: string, index: number): number => classOf(codeAt(text, index));

/** A quick test for membership in a few characters. */
export function characterSet(characters: string): (code: number) => boolean {
  const codes = Array.from(characters, (character) => character.charCodeAt(0));
  const members = new Uint8Array(Math.max(...codes) + 1);
  for (const code of codes) members[code] = 1;
  return (code) => code < members.length && members[code] === 1;
}

// Unknown to callers, so that none can craft a word that takes another's place in the word cache.
export const HASH_SEED = randomInt(2 ** 30);

export function extendHash(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

/** The second hash of a word, which starts at 0. */
export function extendCheck(check: number, code: number): number {
  return (Math.imul(check, 31) + code) | 0;
}
