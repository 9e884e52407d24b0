import type { Span } from '../../../common';
import { flagsOf } from '../lexicon';
import { ENGLISH_WORD, POPULAR_GIVEN } from '../lexicon/flags';
import { isCapital } from '../lexicon/letters';
import { NAMESAKE_AFTER, NAMESAKE_BEFORE, PARTICLE, RANK, rolesAt, TITLE } from './vocabulary';
import { matchesAt, startOfLetters, wordAfter } from './word';

/** As many as in "Calle del Dr. Juan". */
const MAX_WORDS_BETWEEN = 3;
const MAX_ABBREVIATION = 4;
const AFTER_SPANISH_STREET_SIGN = /(?<=\b[Cc]\/\.? ?)/y;

function followsNamesakeWord(text: string, nameStart: number): boolean {
  let start = nameStart;
  for (let n = 0; n <= MAX_WORDS_BETWEEN; n++) {
    if (matchesAt(AFTER_SPANISH_STREET_SIGN, text, start)) return true;
    if (text[start - 1] !== ' ') return false;
    const isAbbreviated = text[start - 2] === '.';
    const end = start - (isAbbreviated ? 2 : 1);
    start = startOfLetters(text, end);
    if (isAbbreviated && end - start > MAX_ABBREVIATION) return false;
    const roles = rolesAt(text, start, end);
    const hasCapital = isCapital(text.charCodeAt(start));
    if (!roles && !hasCapital) return false;
    const flags = flagsOf(text.slice(start, end));
    // "Place Victor Hugo", but "place Victor Hugo on the list".
    if (roles & NAMESAKE_BEFORE && (hasCapital || !(flags & ENGLISH_WORD || roles & PARTICLE))) return true;
    if (!(roles & (PARTICLE | TITLE | RANK) || (hasCapital && flags & POPULAR_GIVEN))) return false;
  }
  return false;
}

export function precedesNamesakeWord(text: string, end: number): boolean {
  const next = wordAfter(text, end);
  return next !== undefined && next.shape !== 'lower' && (next.roles & NAMESAKE_AFTER) !== 0;
}

/** Whether the name is that of a street, building or body: "Rosa Parks Avenue", "Calle del Dr. Esquerdo". */
export const isNamesake = (text: string, { start, end }: Span): boolean =>
  precedesNamesakeWord(text, end) || followsNamesakeWord(text, start);
