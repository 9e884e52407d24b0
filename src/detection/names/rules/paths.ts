import type { Span } from '../../../common';
import { anyOf, backMatcher, LETTERS } from '../../entities/rules/matching';
import { flagsOf, isOnlyName, isPopularName } from '../lexicon';
import * as flag from '../lexicon/flags';
import { isCapital } from '../lexicon/letters';
import type { Findings } from './findings';
import { rolesAt } from './vocabulary';

// People name folders, documents and their own devices after people. Source files are named after what they do.

const DOCUMENT = anyOf(`
  pdf, docx?, xlsx?, pptx?, od[tsp], rtf, txt, csv, eml, msg, vcf, pst, pages, jpe?g, png, heic, tiff?, zip, mp[34], m4a
  wav, mov, json, xml, html?, md, pem, p12, ovpn, local, lan`);
const DEVICE = anyOf('MacBook, MBP, iMac, iPhone, iPad, Galaxy, Pixel, ThinkPad, PC, laptop, desktop');
/** What follows the name of a document or a device. */
const ENDING = new RegExp(String.raw`(?:\.${DOCUMENT}|-${DEVICE})(?![a-z])`, 'gi');
/** A folder of two or more words. One with a space must have a slash after it. */
const FOLDER = new RegExp(
  String.raw`[\\/](?=[${LETTERS}]{2,20}(?:[ _.-]|, )[${LETTERS}])(?:[${LETTERS}\d _.,'-]{5,80}(?=[\\/])|[${LETTERS}\d_.-]{5,80}(?=$|[\s"']))`,
  'g',
);
const matchStem = backMatcher(String.raw`[${LETTERS}\d _.,'()-]{2,60}`);
const WORD = /(?:Ma?c|O')?\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu;
const JOINT = /^(?:[ _.-]|,[ _]|[ _.-]\p{Lu}\.?[ _.-])?$/u;

interface Part extends Span {
  readonly flags: number;
  readonly isOnlyName: boolean;
  readonly hasCapital: boolean;
}

const has = ({ flags }: Part, wanted: number): boolean => (flags & wanted) !== 0;
const isClearlyGiven = (part: Part): boolean =>
  has(part, flag.POPULAR_GIVEN) && (part.isOnlyName || (part.hasCapital && has(part, flag.USUALLY_PERSON)));

function isFullName(given: Part, surname: Part): boolean {
  if (given.hasCapital !== surname.hasCapital || !has(given, flag.GIVEN)) return false;
  const isListed = surname.isOnlyName && has(surname, flag.SURNAME);
  if (!isClearlyGiven(given)) {
    return (
      given.isOnlyName &&
      (given.hasCapital ? isListed || has(surname, flag.POPULAR_SURNAME) : isListed && given.end - given.start > 4)
    );
  }
  const isUnknown = surname.flags === 0 && surname.hasCapital && given.isOnlyName && surname.end - surname.start > 4;
  return isListed || isUnknown || (has(surname, flag.POPULAR_SURNAME) && (given.isOnlyName || surname.hasCapital));
}

function partsOf(text: string, { start, end }: Span): Part[] {
  return Array.from(text.slice(start, end).matchAll(WORD), ({ 0: word, index }) => ({
    start: start + index,
    end: start + index + word.length,
    flags: flagsOf(word),
    isOnlyName: isOnlyName(word),
    hasCapital: isCapital(word.charCodeAt(0)),
  })).filter((part) => part.end - part.start > 1 && rolesAt(text, part.start, part.end) === 0);
}

/** Adds the full names in either order, and gives the parts that are in none. */
function findFullNames(text: string, parts: readonly Part[], found: Findings): Part[] {
  const rest: Part[] = [];
  for (let i = 0; i < parts.length; i++) {
    const [first, next] = [parts[i]!, parts[i + 1]];
    const isJoined = next !== undefined && JOINT.test(text.slice(first.end, next.start));
    if (isJoined && (isFullName(first, next) || (first.isOnlyName && isFullName(next, first)))) {
      found.add('person', { start: first.start, end: parts[++i]!.end }, 'possible');
    } else rest.push(first);
  }
  return rest;
}

/** `Kuendigung_Jonas_Reinholdt.docx`, `D:\Clients\Marcus Thornquist\`, `Noras-MacBook-Pro`. */
export function findInPaths(text: string, found: Findings): void {
  for (const { 0: folder, index } of text.matchAll(FOLDER)) {
    findFullNames(text, partsOf(text, { start: index + 1, end: index + folder.length }), found);
  }
  let readTo = 0;
  for (const { 0: ending, index: end } of text.matchAll(ENDING)) {
    const stemStart = matchStem(text, end);
    const start = Math.max(stemStart, readTo);
    readTo = end;
    if (stemStart < 0) continue;
    const wordStart = start + text.slice(start, end).lastIndexOf(' ');
    for (const part of findFullNames(text, partsOf(text, { start, end }), found)) {
      // A host name has no apostrophe.
      const isOwner = ending.startsWith('-') && part.end === end && text[end - 1] === 's';
      const name = text.slice(part.start, isOwner ? end - 1 : part.end);
      const isKnown = isOwner ? isOnlyName(name) : isPopularName(name);
      if (isKnown && name.length > 3 && part.start > wordStart) found.add('person', part, 'possible');
    }
  }
}
