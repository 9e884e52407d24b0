import { GIVEN, POPULAR_SURNAME } from '../lexicon/flags';
import { TITLES, type Title } from '../lexicon/titles';
import type { Findings } from './findings';
import { nameAt, type Name } from './name-run';
import { rolesAt, TITLE } from './vocabulary';
import { endOfLetters, isCommon, isListed, matchEnd, matchesAt } from './word';

const MAX_TITLES = 4;
/** The gap after a title, with German degrees: "Dr. med. ", "Dr.-Ing. ". */
const GAP = /(?:\.(?:-Ing\.)? {0,2}|:? {1,2})(?:(?:med|dent|vet|rer|nat|phil|jur|h\.c|Dipl\.-\w{3,5})\. ?){0,3}/y;
/** "20 ms", and "Dr" for Drive in "12 Elm Dr". */
const NOT_A_TITLE = /(?<=\d ?)ms|(?<=\d (?:[A-Z][a-z]{1,20} ){1,2})Dr/y;
/** "Eine Frau", "el señor": the noun, which a name may still follow. */
const AFTER_ARTICLE = /(?<=\b(?:[dD](?:ie|er|e[mn])|[mMdDsSkK]?[eE]ine[rmn]?|[iI]hre[rmn]?|junge|alte) )/y;

function titleAt(text: string, start: number): { title: Title; next: number } | undefined {
  const end = endOfLetters(text, start);
  if (!(rolesAt(text, start, end) & TITLE)) return undefined;
  const title = TITLES.get(text.slice(start, end).toLowerCase());
  const next = title && (title.abbreviated || text[end] === ' ') ? matchEnd(GAP, text, end) : -1;
  return title && next >= 0 ? { title, next } : undefined;
}

/** The offset after any titles that start at this one. */
export function skipTitles(text: string, start: number): number {
  let at = start;
  for (let n = 0; n < MAX_TITLES; n++) {
    const found = titleAt(text, at);
    // Don is a first name as well.
    if (!found || /^don /i.test(text.slice(at, found.next))) break;
    at = found.next;
  }
  return at;
}

const isKnownName = ({ words: [first] }: Name): boolean =>
  isCommon(first) ? first.shape === 'title' && (first.flags & (GIVEN | POPULAR_SURNAME)) !== 0 : isListed(first);

/** "Dr. Maya Chen", "Frau Prof. Oberländer", "mr patel". */
export function findTitledName(text: string, start: number, found: Findings): void {
  const opening = titleAt(text, start);
  if (!opening || matchesAt(NOT_A_TITLE, text, start)) return;
  const at = skipTitles(text, start);
  const written = text.slice(start, start + 2);
  const inCapitals = written === written.toUpperCase();
  const inLowerCase = written === written.toLowerCase();
  const isDoubtful = at <= opening.next && (opening.title.ambiguous || matchesAt(AFTER_ARTICLE, text, start));
  const evidence = isDoubtful ? 'possible' : 'certain';
  const name = at === start && inLowerCase ? nameAt(text, opening.next, evidence) : nameAt(text, at, evidence);
  if (!name || (at === start && !inLowerCase && name.words.length === 1)) return;
  const { shape } = name.words[0];
  // "MS Teams" and "MR Angiography".
  if (inCapitals && shape !== 'upper' && (isCommon(name.words[0]) || !isListed(name.words[0]))) return;
  if (shape === 'lower' && (isDoubtful || !inLowerCase) && (isCommon(name.words[0]) || isDoubtful)) return;
  if ((shape !== 'title' || isDoubtful) && !isKnownName(name) && (isDoubtful || !isListed(name.words[0]))) return;
  found.add('person', name, evidence);
}
