import { ANY_NAME, POPULAR_GIVEN, POPULAR_NAME, POPULAR_SURNAME, USUALLY_PERSON } from '../lexicon/flags';
import { TITLES, type Title } from '../lexicon/titles';
import type { Findings } from './findings';
import { isBetterKnownOtherwise, nameAt, type Name } from './name-run';
import { isNamesake } from './namesakes';
import { rolesAt, TITLE } from './vocabulary';
import { endOfLetters, isCommon, isListed, matchEnd, matchesAt, wordAt } from './word';

const MAX_TITLES = 4;
/** The gap after a title, with German degrees: "Dr. med. ", "Dr.-Ing. ". */
const GAP = /(?:\.(?:-Ing\.)? {0,2}|:? {1,2})(?:(?:med|dent|vet|rer|nat|phil|jur|h\.c|Dipl\.-\w{3,5})\. ?){0,3}/y;
/** "20 ms", and "Dr" for Drive in "12 Elm Dr". */
const NOT_A_TITLE = /(?<=\d ?)ms|(?<=\d (?:[A-Z][a-z]{1,20} ){1,2})Dr/y;
/** "Eine Frau", "el señor": the noun, which a name may still follow. */
const AFTER_ARTICLE = /(?<=\b(?:[dD](?:ie|er|e[mn])|[mMdDsSkK]?[eE]ine[rmn]?|[iI]hre[rmn]?|junge|alte) )/y;

/** Not the letter that ends "Plan B." or "U.S.". */
const BEFORE_INITIAL =
  /(?<=^|[\n(]|(?:[,:;]|\b[a-zà-ÿ]{1,20}|Bonjour|Cher|Dear) )(?<!\b(?:plan|vitamin|option|type|class) )/y;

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

/** How far the title's spelling and the name's agree that this is a person. */
function isCredible(title: string, { start, words }: Name, isDoubtful: boolean): boolean {
  const [first] = words;
  const isWellKnown = (first.flags & (POPULAR_NAME | USUALLY_PERSON)) !== 0;
  if (first.shape === 'lower')
    return (
      !isDoubtful &&
      isListed(first) &&
      (isWellKnown || title.length <= 3) &&
      (title === title.toLowerCase() || !isCommon(first))
    );
  // "MS Teams", "DR Congo" and "MR ANGIOGRAPHY".
  if (title === title.toUpperCase())
    return first.shape === 'upper'
      ? isListed(first) || start < first.start || title.length > 2
      : isWellKnown && !isCommon(first) && !isBetterKnownOtherwise(first);
  return !isDoubtful || (isCommon(first) ? isWellKnown && first.shape === 'title' : isListed(first));
}

/** Whether two more titles follow. The last two of a row say all that it says, so only they read on. */
function opensRowOfTitles(text: string, start: number): boolean {
  let end = endOfLetters(text, start);
  for (let n = 0; n < 2; n++) {
    const gap = text[end] === '.' ? end + 1 : end;
    if (text[gap] !== ' ') return false;
    end = endOfLetters(text, gap + 1);
    if (!(rolesAt(text, gap + 1, end) & TITLE)) return false;
  }
  return text[end] === ' ' || text[end] === '.';
}

/** "Dr. Maya Chen", "Frau Prof. Oberländer", "mr patel". */
export function findTitledName(text: string, start: number, found: Findings): void {
  const opening = opensRowOfTitles(text, start) ? undefined : titleAt(text, start);
  if (!opening || matchesAt(NOT_A_TITLE, text, start)) return;
  const at = Math.max(opening.next, skipTitles(text, start));
  const isDoubtful = at === opening.next && (opening.title.ambiguous || matchesAt(AFTER_ARTICLE, text, start));
  const evidence = isDoubtful ? 'possible' : 'certain';
  const name = nameAt(text, at, evidence);
  // Don is left to the rule for first names.
  if (
    !name ||
    text.startsWith('Don ', start) ||
    !isCredible(text.slice(start, endOfLetters(text, start)), name, isDoubtful)
  )
    return;
  if (!isNamesake(text, { start, end: name.end })) found.add('person', name, evidence);
}

/** "J. R. Hartley", and "M. Dupont", where the letter is taken for the French title. */
export function findInitialledName(text: string, start: number, found: Findings): void {
  if (!matchesAt(BEFORE_INITIAL, text, start)) return;
  const name = nameAt(text, start, 'possible');
  const first = name?.words[0];
  if (!name || first?.shape !== 'title' || isCommon(first) || isBetterKnownOtherwise(first)) return;
  const isMonsieur = first.start === start + 3 && text[start] === 'M';
  if (
    !(first.flags & (isMonsieur ? ANY_NAME : POPULAR_SURNAME)) ||
    (first.flags & POPULAR_GIVEN && !isMonsieur) ||
    isNamesake(text, name)
  )
    return;
  found.add('person', isMonsieur ? { start: first.start, end: name.end } : name, 'possible');
}

/** After a preposition, a lone letter other than "A" and "I" is no word and numbers nothing. */
const BARE_INITIAL = /(?<=\b(?:FOR|BY|TO|FROM|ATTN:?) )[B-HJ-Z] (?=[A-Z]{4})/y;

/** "PAID TO R OSTROWE": ledgers and bookings leave out the full stop, and capitals hide where a name ends. */
export function findNameInCapitals(text: string, start: number, found: Findings): void {
  const at = matchEnd(BARE_INITIAL, text, start);
  const surname = at < 0 ? undefined : wordAt(text, at);
  if (surname?.shape !== 'upper' || isCommon(surname) || isBetterKnownOtherwise(surname)) return;
  if (surname.flags & ANY_NAME || surname.end - at > 6) found.add('person', { start, end: surname.end }, 'possible');
}
