/** Latin (with Vietnamese), Greek and Cyrillic. */
const CASED_RANGES = [
  [0x41, 0x52f],
  [0x1e00, 0x1eff],
] as const;

/** By UTF-16 code: the lower-case code of a letter in a script that has case, and 0 for anything else. */
export const LOWER_CASE = new Uint16Array(0x10000);
for (const [first, last] of CASED_RANGES) {
  for (let code = first; code <= last; code++) {
    const char = String.fromCharCode(code);
    if (/[\p{L}\p{M}]/u.test(char)) LOWER_CASE[code] = char.toLowerCase().charCodeAt(0);
  }
}

/** As `LOWER_CASE`, and 0 for the NaN that lies beyond a text's ends. */
export const foldedLetter = (code: number): number => LOWER_CASE[code & 0xffff]!;

export const isLetter = (code: number): boolean => foldedLetter(code) !== 0;

export const isCapital = (code: number): boolean => isLetter(code) && foldedLetter(code) !== code;

export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

export const withoutAccents = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '');
