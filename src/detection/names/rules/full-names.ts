import { lengthOf } from '../../../common/span';
import * as flag from '../lexicon/flags';
import type { Findings } from './findings';
import { isBetterKnownOtherwise, nameFrom } from './name-run';
import { isNamesake } from './namesakes';
import { NAMESAKE_BEFORE, NEVER_NAME, PARTICLE, RANK, TITLE } from './vocabulary';
import { isCommon, isListed, matchEnd, matchesAt, wordAt, type Word } from './word';

/** A line break within a sentence: a word in lower case precedes the given name. */
const WRAP = /(?<=[a-z,] \p{Lu}\p{Ll}{1,20}) ?\r?\n/uy;
const BOOKING_END = /(?: (?!MRS?\b|MS\b|MISS\b)[A-Z]{3,20}(?= (?:MRS?|MS|MISS)\b))?/y;
const AFTER_SIGNATURE_MARK = /(?<=-- ?\r?\n)/y;
const GLUED_TITLE = /(?:MRS?|MS|MISS)$/;
const STREET_NUMBER = /(?<=(?:^|[\s,])\d{1,5} )/y;

function canOpenFullName({ flags, roles, shape }: Word): boolean {
  if (!(flags & flag.GIVEN) || roles & (NEVER_NAME | NAMESAKE_BEFORE | TITLE | RANK)) return false;
  return (shape === 'title' || shape === 'upper') && (!(roles & PARTICLE) || (flags & flag.POPULAR_GIVEN) !== 0);
}

function isFullName(first: Word, last: Word): boolean {
  const isPopular = (first.flags & flag.POPULAR_GIVEN) !== 0;
  const isSurname = (last.flags & flag.SURNAME) !== 0;
  const isStrongSurname = (last.flags & (flag.POPULAR_SURNAME | flag.USUALLY_PERSON)) !== 0;
  const isClearlyGiven = isPopular && (first.flags & (flag.USUALLY_PERSON | flag.FEMALE | flag.MALE)) !== 0;
  if (last.flags & flag.RARELY_PERSON && !(last.flags & flag.POPULAR_SURNAME && isClearlyGiven)) return false;
  if (first.shape === 'upper' && !(isPopular && isSurname && !isCommon(last))) return false;
  if (isCommon(first)) {
    // "Mark Julia as absent", but "Mark Thomas".
    if (last.flags & (flag.FEMALE | flag.MALE) && !(last.flags & flag.POPULAR_SURNAME)) return false;
    if (isCommon(last)) return isClearlyGiven && isStrongSurname && !(first.flags & flag.RARELY_PERSON);
    return isPopular && (isSurname || (first.flags & flag.USUALLY_PERSON) !== 0);
  }
  if (isCommon(last)) return isClearlyGiven && isSurname && (isStrongSurname || !(first.flags & flag.PLACE));
  if (isClearlyGiven && !(first.flags & flag.RARELY_PERSON)) return isListed(last) || !(last.flags & flag.PLACE);
  if (isBetterKnownOtherwise(first)) return isPopular && isStrongSurname && !(last.flags & flag.PLACE);
  if (isPopular) return isListed(last) || !last.flags;
  // A rare first name needs a well-known surname, or enough letters that it is no chance hit.
  return isStrongSurname || (lengthOf(first) > 5 && lengthOf(last) > 5 && !(last.flags & ~flag.ANY_NAME));
}

/** The two halves become two findings, so that the line break stays. */
function findWrappedName(text: string, first: Word, found: Findings): void {
  const at = first.flags & flag.POPULAR_GIVEN && !isCommon(first) ? matchEnd(WRAP, text, first.end) : -1;
  const last = at < 0 ? undefined : wordAt(text, at);
  if (last?.shape !== 'title' || !(last.flags & flag.SURNAME) || isCommon(last) || text[last.end] === ':') return;
  if (!isFullName(first, last)) return;
  found.add('person', first, 'possible');
  found.add('person', last, 'possible');
}

/** An unknown first name with a known surname, where a signature block has its name. */
function findSignatureBlock(text: string, first: Word, found: Findings): void {
  if (first.shape !== 'title' || text[first.start - 1] !== '\n') return;
  const name = nameFrom(text, first, 'possible');
  const last = name.words.at(-1)!;
  const isInBlock = matchesAt(AFTER_SIGNATURE_MARK, text, first.start) || text.startsWith(' | ', name.end);
  if (isInBlock && last.flags & flag.SURNAME && !isCommon(last)) found.add('person', name, 'possible');
}

/** A known first name with a surname, and no other evidence: "Contact Julia Schneider at". */
export function findFullName(text: string, start: number, found: Findings): void {
  const first = wordAt(text, start);
  if (first?.flags === 0) findSignatureBlock(text, first, found);
  if (!first || !canOpenFullName(first)) return;
  const name = nameFrom(text, first, 'possible');
  const [second, last] = [name.words[1], name.words.at(-1)!];
  if (!second) findWrappedName(text, first, found);
  else if ((isFullName(first, second) || isFullName(first, last)) && !isNamesake(text, name)) {
    const isStreet = isCommon(last) && matchesAt(STREET_NUMBER, text, start);
    if (!isStreet) found.add('person', name, 'possible');
  }
}

/** The airline form: "HALVORSEN/MARGARET", "SMITH/JOHNMR". */
export function findBookingName(text: string, start: number, found: Findings): void {
  const surname = wordAt(text, start);
  if (surname?.shape !== 'upper' || text[surname.end] !== '/' || surname.roles & NEVER_NAME) return;
  const written = wordAt(text, surname.end + 1);
  if (written?.shape !== 'upper' || text[written.end] === '/') return;
  const given = isListed(written)
    ? written
    : wordAt(text.slice(written.start, written.end).replace(GLUED_TITLE, ''), 0);
  if (!given || !(given.flags & flag.POPULAR_GIVEN) || given.roles || isBetterKnownOtherwise(given)) return;
  if (isCommon(given) && (isCommon(surname) || !(surname.flags & flag.SURNAME))) return;
  const isSurname = isCommon(surname)
    ? surname.flags & flag.POPULAR_SURNAME
    : isListed(surname) || surname.end - start > 4;
  if (!isSurname || isBetterKnownOtherwise(surname)) return;
  found.add('person', { start, end: matchEnd(BOOKING_END, text, written.end) }, 'likely');
}
