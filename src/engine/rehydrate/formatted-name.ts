import { parsePersonName } from '../../detection/entities/person-name';
import { languageOf, phrasesFor } from '../../detection/languages';
import { splitTitles, titleOf, type Title } from '../../detection/names/lexicon/titles';
import { isGivenName } from '../../detection/names/traits/gender';
import type { Gender } from '../session/session';

/** How much of the text before a token is looked at. */
export const NAME_CONTEXT = 60;

const FORMAL_OPENING = phrasesFor('formalOpenings').join('|');
const ANY_OPENING = [FORMAL_OPENING, ...phrasesFor('otherOpenings')].join('|');
// Markdown emphasis may stand between a word and the token.
const ending = (pattern: string): RegExp => new RegExp(String.raw`(?<!\p{L})(?:${pattern})[\s*_]+$`, 'iu');

const WORD = /[^\s*_]+/g;
const AFTER_OPENING = ending(`(?:${ANY_OPENING}),?`);
const AFTER_FORMAL_OPENING = ending(FORMAL_OPENING);
const AFTER_GERMAN_PREPOSITION = ending('an|für|mit|von|bei|zu|durch|über');

export interface NameContext {
  /** The text right before the token. */
  readonly before: string;
  readonly language: string;
  /** Absent if it is unsure, or the policy does not expose it. */
  readonly gender?: Gender;
  /** The full name that this one is short for. */
  readonly fullName?: string;
}

/** The titles that a text ends in, the nearest first, and the text before them. */
function titlesAtEnd(text: string): { titles: Title[]; before: string } {
  const titles: Title[] = [];
  let before = text;
  for (const word of [...text.matchAll(WORD)].reverse()) {
    const title = before.length > word.index + word[0].length && titleOf(word[0].replace(/^\P{L}+/u, ''));
    if (!title) break;
    titles.push(title);
    before = text.slice(0, word.index);
  }
  return { titles, before };
}

/** A name as a letter would have it: "Frau Julia Schneider", or after "Sehr geehrte", "Frau Schneider". */
export function formattedName(written: string, { before, language, gender, fullName }: NameContext): string {
  const { titles: ownTitles, name } = splitTitles(written);
  const { given, surname } = parsePersonName(name);
  const lead = titlesAtEnd(before);
  if (lead.titles.length > 0) {
    if (AFTER_OPENING.test(lead.before) && !lead.titles[0]!.takesGivenName) return surname;
    return ownTitles.some((title) => lead.titles.includes(title)) ? name : written;
  }
  const honorific = gender && languageOf(language)?.honorifics?.[gender];
  const isSurname = fullName
    ? parsePersonName(fullName).surname.toLowerCase() === name.toLowerCase()
    : !isGivenName(name);
  if (!honorific || (given.length === 0 && !isSurname)) return written;
  if (AFTER_FORMAL_OPENING.test(before)) return `${honorific} ${surname}`;
  // Only German sets one title before another: "Frau Dr. Schneider".
  if (ownTitles.some((title) => !title.alsoName && (language !== 'de' || title.gender))) return written;
  return `${honorific === 'Herr' && AFTER_GERMAN_PREPOSITION.test(before) ? 'Herrn' : honorific} ${written}`;
}
