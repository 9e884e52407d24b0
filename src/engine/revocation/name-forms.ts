import { isInitial, parsePersonName } from '../../detection/entities/person-name';
import { textOfBase64 } from '../../detection/unwrap/base64';
import { hasSeveralNameParts } from '../session/same-as-index';

// A stored format: see value-forms.ts.

const MAX_NAME_LENGTH = 200;
const NAME = /^[\p{L}\p{M}\s.,'/>-]+$/u;
/** Format 1 stored names without exactly these, so the list is frozen. `looseForms` takes off all other titles. */
const FORMAT_1_TITLES =
  /^(?:(?:frau|herrn?|mrs?|ms|mx|miss|sir|dra?|doctor|doktor|prof|professor(?:in)?|madame|monsieur|mme|mlle|sra?|srta|señora?|signora?|mevrouw|meneer|(?:med|dipl|ing|rer|nat|phil|jur|mag|rev)(?=\.))(?:\.-? ?| ))+(?=\p{L})/u;
// No suffix, such as "Jr" or "III", is that long.
const TWO_PLAIN_WORDS = /^[a-z]+ [a-z]{4,}$/i;
const BROKEN_WORD = /(?<=\p{Ll})-\r?\n[\s>]*(?=\p{Ll})/gu;
const UMLAUTS: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue' };
const WRITTEN_WITHOUT_SPACES = /[\p{sc=Han}\p{sc=Hangul}]{3}/u;

/** "Julia" or "J. Schneider": too little to tell one person from another outside a conversation. */
export const isLoneName = (value: string): boolean =>
  !hasSeveralNameParts(value) && !WRITTEN_WITHOUT_SPACES.test(value) && textOfBase64(value) === undefined;

const joinWords = (words: readonly string[]): string =>
  words
    .join(' ')
    .replace(/[äöü]/g, (umlaut) => UMLAUTS[umlaut]!)
    .replace(/[ .,-]+/g, ' ')
    .trim();

/** The forms of what could be a name: first names first, without titles, line breaks or punctuation. */
export function nameForms(
  text: string,
  foldCase: (text: string) => string,
): { stored: string[]; sought: string[] } | undefined {
  if (text.length > MAX_NAME_LENGTH || !NAME.test(text)) return undefined;
  // Most names are two plain words, which all that follows would leave as they are.
  const lower = TWO_PLAIN_WORDS.test(text) && text.toLowerCase();
  if (lower && !FORMAT_1_TITLES.test(lower)) return { stored: [lower], sought: [lower] };
  const folded = foldCase(text.replace(BROKEN_WORD, '').replaceAll('>', ' '));
  const parts = folded.replace(/'s$/, '').split(/(?<=, )/);
  const { given, surname } = parsePersonName(parts.map((part) => part.replace(FORMAT_1_TITLES, '')).join(''));
  const whole = joinWords([...given, surname]);
  if (whole === '') return undefined;
  const withoutMiddleInitials = joinWords([...given.filter((word, i) => i === 0 || !isInitial(word)), surname]);
  return { stored: [whole], sought: [whole, withoutMiddleInitials] };
}
