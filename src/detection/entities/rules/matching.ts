import { lazyPattern } from '../../../common/regex/lazy-pattern';
import { list } from '../../../common/text/words';

/** Gives the end of a match that starts exactly at `at`, or -1. */
export type Matcher = (text: string, at: number) => number;

export function matcher(pattern: RegExp | string, flags = typeof pattern === 'string' ? '' : pattern.flags): Matcher {
  const compiled = lazyPattern(typeof pattern === 'string' ? pattern : pattern.source, `${flags}y`);
  return (text, at) => {
    const sticky = compiled();
    sticky.lastIndex = at;
    return sticky.test(text) ? sticky.lastIndex : -1;
  };
}

/** A matcher whose match may not end in the middle of a word or number. */
export const wordMatcher = (pattern: RegExp): Matcher =>
  matcher(`(?:${pattern.source})(?!(?<=[A-Za-z0-9])[A-Za-z0-9])`, pattern.flags);

/** Tells whether a pattern matches the text that ends at `at`. The pattern must be bounded. */
export function lookBehind(pattern: RegExp | string, flags?: string): (text: string, at: number) => boolean {
  const match =
    typeof pattern === 'string' ? matcher(`(?<=${pattern})`, flags) : matcher(`(?<=${pattern.source})`, pattern.flags);
  return (text, at) => match(text, at) >= 0;
}

/** A pattern for `min` to `max` digits, with a space, dot or dash allowed between any two. */
export const digits = (min: number, max = min): RegExp => new RegExp(`\\d(?:[ .-]?\\d){${min - 1},${max - 1}}`);

/** The items of a list as alternatives of a pattern. */
export const anyOf = (items: string | readonly string[]): string =>
  `(?:${(typeof items === 'string' ? list(items) : items).join('|')})`;

/** The UTF-16 unit at `at`, or 0 outside the text. Reading past the end would slow optimised code down. */
export const codeAt = (text: string, at: number): number => (at >= 0 && at < text.length ? text.charCodeAt(at) : 0);

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isUpper = (code: number): boolean => code >= 65 && code <= 90;

export const isLetter = (code: number): boolean => isUpper(code & ~32);

export const isAlphanumeric = (code: number): boolean => isDigit(code) || isLetter(code);

export function countDigits(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let i = start; i < end; i++) if (isDigit(text.charCodeAt(i))) count++;
  return count;
}

/** Makes a function that gives the start of a match that ends exactly at `at`, or -1. The pattern must be bounded. */
export function backMatcher(source: string, flags = ''): Matcher {
  const compiled = lazyPattern(`(?<=(${source}))`, `${flags}y`);
  return (text, at) => {
    const sticky = compiled();
    sticky.lastIndex = at;
    const match = sticky.exec(text);
    return match ? at - match[1]!.length : -1;
  };
}

/** Lets part of a case-sensitive pattern match in either case. Escapes and classes stay as they are. */
export const caseless = (source: string): string =>
  source.replace(/\\.|\[[^\]]{0,200}\]|[a-zà-ÿ]/g, (part) =>
    part.length > 1 ? part : `[${part}${part.toUpperCase()}]`,
  );

/** Latin letters, for use in a class. `\p{L}` would take milliseconds to compile in every pattern. */
export const LETTERS = 'A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ';

/** The codes of some ASCII characters. */
export const codesOf = (characters: string): ReadonlySet<number> => new Set(Buffer.from(characters));
