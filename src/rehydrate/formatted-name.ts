import { isGivenName } from '../detection/traits';
import { parsePersonName } from '../entities/person-name';
import type { Gender } from '../session/session';

const HONORIFICS: Readonly<Record<string, Record<Gender, string>>> = {
  en: { female: 'Ms.', male: 'Mr.' },
  de: { female: 'Frau', male: 'Herr' },
  fr: { female: 'Madame', male: 'Monsieur' },
  es: { female: 'Sra.', male: 'Sr.' },
  it: { female: 'Sig.ra', male: 'Sig.' },
  nl: { female: 'mevrouw', male: 'meneer' },
  pt: { female: 'Sra.', male: 'Sr.' },
};

/** How much of the text before a token is looked at. */
export const NAME_CONTEXT = 60;

const TITLE = String.raw`(?:frau|herrn?|mrs?|ms|mx|miss|dra?|prof|med|madame|monsieur|mme|mlle|sra?|srta|señora?|signora?|sig(?:\.ra)?|mevrouw|meneer|heer|m(?=\.))\.?`;
const FORMAL_OPENING = 'sehr geehrte[rs]?|dear|cher|chère|estimad[oa]|gentile|geachte|prezad[oa]';
const ANY_OPENING = `${FORMAL_OPENING}|liebe[rs]?|hallo|guten (?:tag|morgen|abend)|hello|hi|good (?:morning|afternoon|evening)|bonjour|hola|beste`;
// Markdown emphasis may stand between a word and the token.
const ending = (pattern: string): RegExp => new RegExp(String.raw`(?<!\p{L})(?:${pattern})[\s*_]+$`, 'iu');

const AFTER_TITLE = ending(TITLE);
const AFTER_OPENING_AND_TITLE = ending(String.raw`(?:${ANY_OPENING}),?(?:\s+${TITLE}){1,4}`);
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

/** A name as a letter would have it: "Frau Julia Schneider", or after "Sehr geehrte", "Frau Schneider". */
export function formattedName(name: string, { before, language, gender, fullName }: NameContext): string {
  const { given, surname } = parsePersonName(name);
  if (AFTER_OPENING_AND_TITLE.test(before)) return surname;
  const honorific = gender && HONORIFICS[language]?.[gender];
  if (!honorific || AFTER_TITLE.test(before)) return name;
  const isSurname = fullName
    ? parsePersonName(fullName).surname.toLowerCase() === name.toLowerCase()
    : !isGivenName(name);
  if (given.length === 0 && !isSurname) return name;
  if (AFTER_FORMAL_OPENING.test(before)) return `${honorific} ${surname}`;
  return `${honorific === 'Herr' && AFTER_GERMAN_PREPOSITION.test(before) ? 'Herrn' : honorific} ${name}`;
}
