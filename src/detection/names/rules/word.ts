import type { Span } from '../../../common/span';
import { flagsOf } from '../lexicon';
import {
  ANY_NAME,
  COMMON_WORD,
  FEMALE,
  GIVEN,
  MALE,
  PLACE,
  POPULAR_GIVEN,
  POPULAR_SURNAME,
  RARELY_PERSON,
  SURNAME,
} from '../lexicon/flags';
import { isCapital, isDigit, isLetter } from '../lexicon/letters';
import { rolesAt } from './vocabulary';

/** `mixed` is an identifier such as `getUser` or `DevOps`. */
export type Shape = 'title' | 'upper' | 'lower' | 'initial' | 'mixed';

export interface Word extends Span {
  readonly shape: Shape;
  /** From the lexicon. */
  readonly flags: number;
  /** From `vocabulary.ts`. */
  readonly roles: number;
}

const MAX_WORD_LENGTH = 40;
/** What may stand before a second capital within a name: McAllister, DiCaprio, al-Rashid, d'Angelo. */
const NAME_PREFIX = /^(?:Ma?c|D[aeiu]|L[aeo]|Van|Fitz|[ae]l-|d')\p{Lu}\P{Lu}+$/u;

const CLITIC = /'(?:[stdm]|ll|re|ve)(?![a-zà-ÿ])/iy;
const CLAN_NAME = /^(?:O'|Mc)[A-Z]/;

export const isCommon = (word: Word): boolean => (word.flags & COMMON_WORD) !== 0;
export const isListed = (word: Word): boolean => (word.flags & ANY_NAME) !== 0;

export function endOfLetters(text: string, start: number): number {
  const limit = Math.min(text.length, start + MAX_WORD_LENGTH);
  let end = start;
  while (end < limit && isLetter(text.charCodeAt(end))) end++;
  return end;
}

export function startOfLetters(text: string, end: number): number {
  const limit = Math.max(0, end - MAX_WORD_LENGTH);
  let start = end;
  while (start > limit && isLetter(text.charCodeAt(start - 1))) start--;
  return start;
}

/** Whether what follows makes the letters part of an identifier, call, address or file name. */
function runsIntoCode(text: string, end: number): boolean {
  const next = text[end];
  const code = text.charCodeAt(end);
  if (isLetter(code) || isDigit(code) || next === '_' || next === '@' || next === '=') return true;
  const second = text.charCodeAt(end + 1);
  if (next === '(') return !isCapital(second) && !isDigit(second);
  if (next === '.') return isLetter(second) && !isCapital(second);
  return next === ':' && text[end + 1] === ':';
}

/** Takes in "O'Brien", "Anne-Sophie" and "Min-jun", but not the tails of "Tom's" and "London-based". */
function endOfCompound(text: string, start: number, firstEnd: number): number {
  let end = firstEnd;
  while ((text[end] === '-' || text[end] === "'") && end - start < MAX_WORD_LENGTH) {
    const partEnd = endOfLetters(text, end + 1);
    const length = partEnd - end - 1;
    if (text[end] === "'" ? length === 0 || matchesAt(CLITIC, text, end) : length < 2) break;
    const isTail = length > 4 && !isCapital(text.charCodeAt(end + 1));
    if (isTail && (flagsOf(text.slice(end + 1, partEnd)) & (COMMON_WORD | ANY_NAME)) === COMMON_WORD) break;
    end = partEnd;
  }
  return end;
}

function shapeOf(text: string, start: number, end: number): Shape {
  let capitals = 0;
  let small = 0;
  let innerCapital = false;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (isCapital(code)) {
      capitals++;
      innerCapital ||= i > start && isLetter(text.charCodeAt(i - 1));
    } else if (isLetter(code) && code !== 0xdf) small++;
  }
  if (capitals === 0) return 'lower';
  if (small === 0) return capitals === 1 ? 'initial' : 'upper';
  if (isCapital(text.charCodeAt(start)) && !innerCapital) return 'title';
  return NAME_PREFIX.test(text.slice(start, end)) ? 'title' : 'mixed';
}

/** A compound is a name when its parts are, and a word when one part is only a word. */
function flagsOfCompound(compound: string): number {
  const written = compound.split(/[-']/);
  const parts = written.map(flagsOf);
  const known = flagsOf(compound) || flagsOf(written.join('')) & ~RARELY_PERSON;
  if (parts.every((flags) => flags & GIVEN) && written[0]!.length > 3 && !(known & PLACE)) {
    return (known & ~COMMON_WORD) | ANY_NAME | (parts[0]! & (POPULAR_GIVEN | FEMALE | MALE));
  }
  if (known) return known;
  // In lower case, "no-sync" is an identifier unless it is made of names alone.
  const isIdentifier = compound === compound.toLowerCase() && compound.includes('-');
  if (isIdentifier && !parts.every((flags) => flags & POPULAR_SURNAME)) return 0;
  if (parts.some((flags, i) => flags & COMMON_WORD && !(flags & ANY_NAME) && written[i]!.length > 2))
    return COMMON_WORD;
  // What all parts share holds for the whole: "spring-core" is made of words, "Baker-Young" of frequent surnames.
  const shared = parts.reduce((all, flags) => all & flags, COMMON_WORD | POPULAR_SURNAME);
  return parts.some((flags) => flags & SURNAME) ? shared | SURNAME : shared;
}

function flagsOfWord(written: string, isCompound: boolean): number {
  const flags = isCompound ? flagsOfCompound(written) : flagsOf(written);
  const isClanName = (written[1] === "'" || written[1] === 'c') && CLAN_NAME.test(written);
  return isClanName && !(flags & (COMMON_WORD | RARELY_PERSON)) ? flags | SURNAME | POPULAR_SURNAME : flags;
}

/** The word that starts at the offset, unless there is none or it is part of code. */
export function wordAt(text: string, start: number): Word | undefined {
  const firstEnd = endOfLetters(text, start);
  if (firstEnd === start) return undefined;
  const end = endOfCompound(text, start, firstEnd);
  if (runsIntoCode(text, end)) return undefined;

  return {
    start,
    end,
    shape: shapeOf(text, start, end),
    flags: flagsOfWord(text.slice(start, end), end > firstEnd),
    roles: rolesAt(text, start, end),
  };
}

/** The word one space after the offset. A tab or a wider gap is a column's edge. */
export const wordAfter = (text: string, end: number): Word | undefined =>
  text[end] === ' ' ? wordAt(text, end + 1) : undefined;

/** The word, with its hyphenated parts, that ends at the offset. */
export function wordEndingAt(text: string, end: number): Word | undefined {
  let start = startOfLetters(text, end);
  if (start === end) return undefined;
  while (end - start < MAX_WORD_LENGTH && isLetter(text.charCodeAt(start - 2)) && "-'".includes(text[start - 1]!)) {
    start = startOfLetters(text, start - 1);
  }
  const word = wordAt(text, start);
  return word?.end === end ? word : undefined;
}

export const wordBefore = (text: string, start: number): Word | undefined =>
  text[start - 1] === ' ' ? wordEndingAt(text, start - 1) : undefined;

/** Where a sticky pattern ends when it matches at the offset, else -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export const matchesAt = (pattern: RegExp, text: string, at: number): boolean => matchEnd(pattern, text, at) >= 0;
