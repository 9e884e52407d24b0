import type { Span } from '../../../common';
import { wordsFor } from '../../languages';
import { flagsOf } from '../lexicon';
import { FEMALE, GIVEN, MALE, POPULAR_GIVEN, POPULAR_NAME, POPULAR_SURNAME } from '../lexicon/flags';
import { DEGREES, titleOf, TITLES, type Gender } from '../lexicon/titles';

/** Room for "Sehr geehrte Frau Prof. Dr. med. ". */
const LOOK_BACK = 40;

const SALUTATIONS = new Map<string, Gender>([
  ...wordsFor('femaleSalutations').map((word) => [word, 'female'] as const),
  ...wordsFor('maleSalutations').map((word) => [word, 'male'] as const),
]);
const ASCII_WORD = /^[A-Za-z][!-~]*$/;

/** Whether the word is mainly known as a first name: true for Julia and Thomas, false for Schneider and Smith. */
export function isGivenName(word: string): boolean {
  const flags = flagsOf(word) || flagsOf(word.split('-', 1)[0]!);
  if (!(flags & POPULAR_SURNAME)) return (flags & GIVEN) !== 0;
  return (flags & POPULAR_GIVEN) !== 0 && (flags & (FEMALE | MALE)) !== 0;
}

/** Of a stretch between spaces, what follows its leading punctuation or its last line break. */
const bareWord = (written: string): string =>
  ASCII_WORD.test(written) ? written : written.replace(/^\P{L}+|^.*\s/su, '');

function genderOfAddress(before: string): Gender | undefined {
  if (!before.endsWith(' ')) return undefined;
  for (let end = before.length - 1, start; end >= 0; end = start - 1) {
    for (start = end; start > 0 && before[start - 1] !== ' ';) start--;
    const bare = bareWord(before.slice(start, end));
    if (bare === 'M.') return 'male';
    const word = (bare.endsWith('.') ? bare.slice(0, -1) : bare).toLowerCase();
    const title = TITLES.get(word);
    // "I miss Tom" holds no title, and "die Frau. Tom" none of Tom's.
    if (title?.ambiguous && bare === word) return undefined;
    if (bare.endsWith('.') && !title?.abbreviated && !DEGREES.includes(word)) return undefined;
    if (title?.gender) return title.gender;
    if (!title && !DEGREES.includes(word))
      return bare === 'lieber' || bare === 'liebe' ? undefined : SALUTATIONS.get(word);
  }
  return undefined;
}

/** "Jean-Pierre" is told by its second half, and "Marie-Pierre" by its first. */
function genderedFlagsOf(first: string): number {
  const flags = flagsOf(first);
  if (flags & (FEMALE | MALE)) return flags;
  const halves = first.includes('-') ? first.split('-') : [];
  return halves.map(flagsOf).find((it) => it & (FEMALE | MALE)) ?? 0;
}

function followsTitle(before: string): boolean {
  const title =
    before.endsWith(' ') && titleOf(bareWord(before.slice(before.lastIndexOf(' ', before.length - 2) + 1, -1)));
  return title ? !title.gender && !title.takesGivenName : false;
}

function genderOfName(name: string, before: string): Gender | undefined {
  // "Schneider, Julia" and "SCHNEIDER/JULIA" put the given name last.
  const given = name.slice(name.search(/[,/]/) + 1).trim();
  const space = given.search(/\s/);
  const flags = genderedFlagsOf(space < 0 ? given : given.slice(0, space));
  // In "Dr. Thomas", the one word is the surname.
  const isAlone = space < 0 && given === name;
  const mayBeSurname = isAlone && (followsTitle(before) || (flags & POPULAR_NAME) === POPULAR_SURNAME);
  if (flags === 0 || mayBeSurname) return undefined;
  return flags & FEMALE ? 'female' : 'male';
}

/** The gender of the person at the span: from a title or salutation before it, else from an unambiguous first name. */
export function genderOf(text: string, { start, end }: Span): Gender | undefined {
  const name = text.slice(start, end);
  const leading = name.slice(0, Math.max(0, name.indexOf(' ')));
  const ownTitle = TITLES.get((leading.endsWith('.') ? leading.slice(0, -1) : leading).toLowerCase());
  if (ownTitle && !ownTitle.ambiguous) return genderOf(text, { start: start + leading.length + 1, end });
  const before = text.slice(Math.max(0, start - LOOK_BACK), start);
  return genderOfAddress(before) ?? genderOfName(name, before);
}
