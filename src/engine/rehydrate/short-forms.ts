import type { EntityType } from '../../detection/entities/entity-type';
import { namePartsOf, parsePersonName } from '../../detection/entities/person-name';
import { inFigures } from '../../detection/languages/spoken-numbers';
import { plainValue } from '../../detection/unwrap/plain-value';

// Below these lengths, the part that is shown would give most of the value away.
const MIN_CHARACTERS = 5;
const MIN_DIGITS = 7;
const SHOWN_DIGITS = 4;

const stars = (text: string): string => '*'.repeat([...text].length);

function endsOnly(value: string): string {
  const characters = [...value];
  if (characters.length < MIN_CHARACTERS) return stars(value);
  return characters[0]! + '*'.repeat(characters.length - 2) + characters.at(-1)!;
}

function lastDigits(value: string): string {
  let left = value.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
  if (left < MIN_DIGITS) return stars(value);
  return value.replace(/[\p{L}\p{N}]/gu, (character) => (left-- > SHOWN_DIGITS ? '*' : character));
}

function initialled(value: string): string {
  const { given, surname } = parsePersonName(value);
  const initial = (word: string): string => `${[...word][0] ?? ''}.`;
  if (given.length > 0) return `${given.map(initial).join(' ')} ${surname}`;
  const [word = surname] = namePartsOf({ given, surname });
  return word.length > 2 ? initial(word) : stars(surname);
}

function shortEmail(value: string): string {
  const at = value.lastIndexOf('@');
  if (at < 0) return endsOnly(value);
  const [first, ...rest] = value.slice(0, at);
  return `${rest.length > 1 ? first! : ''}***${value.slice(at)}`;
}

/** Enough to recognise a value by: "J. Schneider", "j***@firma.de", "**** **** **** 4242". */
export function partialForm(value: string, { shortForm }: EntityType): string {
  const text = plainValue(value);
  if (shortForm === 'name') return initialled(text);
  if (shortForm === 'email') return shortEmail(text);
  return shortForm === 'last-digits' ? lastDigits(inFigures(text)) : endsOnly(text);
}

/** Little more than its length. */
export function maskedForm(value: string, { shortForm }: EntityType): string {
  const text = plainValue(value);
  if (shortForm === 'name') return text.replace(/\S/gu, '*');
  return shortForm === 'last-digits' ? stars(text) : endsOnly(text);
}
