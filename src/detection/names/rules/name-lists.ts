import { GIVEN, POPULAR_GIVEN } from '../lexicon/flags';
import type { Evidence, Findings } from './findings';
import { endsPhrase, nameAt, type Name } from './name-run';
import { isCommon, matchEnd } from './word';

const MAX_NAMES = 50;
const INVERSION = /, ?|\//y;
const SEPARATOR = /,? (?:and|und|et|y|&) |[,;] ?| ?\/ ?/y;

/** Reads on through "Lindgren, Beatrix" and "HALVORSEN/MARGARET" when the name so far is a surname. */
export function withGivenNames(text: string, surname: Name): Name {
  const [first] = surname.words;
  const at = matchEnd(INVERSION, text, surname.end);
  if (at < 0 || first.flags & POPULAR_GIVEN) return surname;
  const given = nameAt(text, at, 'likely');
  const isGiven = given && (given.words[0].flags & GIVEN || text[surname.end] === '/');
  return isGiven ? { start: surname.start, end: given.end, words: [...surname.words, ...given.words] } : surname;
}

/** Adds a name and those listed after it: "Tom, Anna and Priya". */
export function addNameList(text: string, first: Name, evidence: Evidence, found: Findings): void {
  found.add('person', first, evidence);
  let last = first;
  for (let n = 1; n < MAX_NAMES; n++) {
    const at = matchEnd(SEPARATOR, text, last.end);
    const next = at < 0 ? undefined : nameAt(text, at, 'possible');
    const word = next?.words[0];
    if (!next || !word || !(word.flags & GIVEN) || word.shape !== first.words[0].shape) return;
    if (isCommon(word) && !endsPhrase(text, next.end)) return;
    found.add('person', next, 'possible');
    last = next;
  }
}
