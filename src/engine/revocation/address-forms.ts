import { wordsOf } from '../../common/text/words';
import { COUNTRY } from '../../detection/entities/geographic/address-tail';
import { COMMON_ENDINGS, PLAIN_ENDINGS } from '../../detection/entities/geographic/english-streets';
import type { Forms } from './value-forms';

// A stored format: see value-forms.ts. The lists of countries and endings that it takes from detection are a part of it.

const MAX_ADDRESS_LENGTH = 300;
const SHORT_FORMS = new Map(
  wordsOf(`
    street=st saint=st road=rd avenue=ave av=ave avenida=ave avda=ave boulevard=blvd bd=blvd lane=ln parkway=pkwy
    crescent=cres terrace=ter highway=hwy drive=dr court=ct place=pl square=sq circle=cir trail=trl calle=c
    north=n south=s east=e west=w northeast=ne northwest=nw southeast=se southwest=sw`).map(
    (pair) => pair.split('=') as [string, string],
  ),
);
const ENDINGS = new Set([...PLAIN_ENDINGS, ...COMMON_ENDINGS].map((ending) => SHORT_FORMS.get(ending) ?? ending));
const FRENCH_OPENING = /^(?:rue|ave|blvd|pl|allee|chemin|impasse|quai|route|cours)$/;
const DIRECTION = /^(?:[ns][ew]?|[ew])$/;
const HOUSE_NUMBER = /^\d{1,5}[a-z]?$/;
const UNIT = /(?:\b(?:apt|apartment|appt|suite|ste|unit|flat|room|rm)\b\.? ?#?|# ?)([a-z]?-?\d{1,5}-?[a-z]?|[a-z])\b/;
/** A flat that is joined to the house number: "3/58 George St", "Keizersgracht 123-2". */
const JOINED_UNIT = /^(\d{1,4})\/(?=\d{1,5} \D)|(?<=\d)[/-](\d{1,2})\b/;
const ANY_COUNTRY = new RegExp(`\\b${COUNTRY.replace('Ö', 'O').replace('ñ', 'n')}\\b`, 'gi');

interface Street {
  readonly number: string;
  readonly name: readonly string[];
  /** The words after it, with the town and the postcode among them. */
  readonly rest: readonly string[];
}

const wordsIn = (line: string): string[] =>
  (line.replace(/(?<=\d)[ -](?=[a-d](?: \d|$))/, '').match(/[\p{L}\p{N}]+/gu) ?? []).map(
    (word) => SHORT_FORMS.get(word) ?? word,
  );

/** Reads the street around the house number at `at`: "12 oak st", "12 rue de la paix" or "lindenstrasse 12". */
function streetAt(lines: readonly string[][], line: number, at: number): Street | undefined {
  const words = lines[line]!;
  const number = words[at]!;
  const [before, after, below] = [words.slice(0, at), words.slice(at + 1), lines.slice(line + 1)];
  if (after.length === 0 && FRENCH_OPENING.test(below[0]?.[0] ?? '')) after.push(...below.shift()!);
  const upTo = (end: number): Street => ({
    number,
    name: after.slice(0, end),
    rest: [after.slice(end), ...below].flat(),
  });

  const ending = after.findIndex((word, i) => i > 0 && ENDINGS.has(word));
  if (ending > 0) return upTo(ending + (DIRECTION.test(after[ending + 1] ?? '') ? 2 : 1));
  if (after.length > 0 && (before.length === 0 || FRENCH_OPENING.test(after[0]!))) {
    const postcode = after.findIndex((word, i) => i > 0 && /^\d{5}$/.test(word));
    // A postcode and its town, which may stand before the street.
    const isLocality = number.length > 3 && below.flat().some((word) => /^\d{1,3}[a-z]?$/.test(word));
    return isLocality ? undefined : upTo(postcode < 0 ? after.length : postcode);
  }
  // The "17" of "Straße des 17. Juni 135".
  if (/^\D/.test(after[0] ?? '') && /^\d{1,3}[a-z]?$/.test(after[1] ?? '')) return undefined;
  const name = before.length > 0 ? before : lines[line - 1];
  return name && { number, name, rest: [after, ...below].flat() };
}

function streetIn(text: string): Street | undefined {
  const lines = text
    .split(/[,;\n]| - /)
    .map((line) => wordsIn(line.trim()))
    .filter(({ length }) => length > 0);
  for (const [line, words] of lines.entries()) {
    for (const [at, word] of words.entries()) {
      const street = HOUSE_NUMBER.test(word) && streetAt(lines, line, at);
      if (street) return street;
    }
  }
  return undefined;
}

const product = (street: string, units: readonly string[], places: readonly string[]): string[] =>
  units.flatMap((unit) => places.map((place) => `street\n${street}\n${unit}\n${place}`));

/**
 * The forms of a street with its house number, for text in lower case and without accents. Two addresses match unless
 * they disagree in something that both name: the flat, or else the town and postcode, of which one is enough.
 */
export function addressForms(plain: string): Forms | undefined {
  if (plain.length > MAX_ADDRESS_LENGTH) return undefined;
  const joined = JOINED_UNIT.exec(plain);
  const unit = UNIT.exec(plain)?.[1]!.replaceAll('-', '') ?? joined?.[1] ?? joined?.[2];
  const street = streetIn(plain.replace(JOINED_UNIT, '').replace(UNIT, ','));
  if (!street) return undefined;
  const name = street.name.join('').replace(/stra(?:ss|ß)e/g, 'str');
  const rest = wordsOf(street.rest.join(' ').replace(ANY_COUNTRY, ''));
  const code = rest.find((word) => /\d/.test(word) && /^\d{3}|^[a-z]{1,2}\d/.test(word));
  const town = rest.find((word) => /^\p{L}{3}/u.test(word));

  const named = [...(code ? [`code ${code}`] : []), ...(town ? [`town ${town}`] : [])];
  const shape = `has${code ? ' code' : ''}${town ? ' town' : ''}`;
  const shapesWithNothingToCompare = ['has', 'has code', 'has town', 'has code town'].filter(
    (other) => !(code && other.includes('code')) && !(town && other.includes('town')),
  );
  const key = `${street.number} ${name.replace(/(?<=[aou])e/g, '')}`;
  return {
    stored: product(key, unit ? [unit, 'some flat'] : ['no flat'], [shape, ...named]),
    sought: product(key, [unit ?? 'some flat', 'no flat'], [...shapesWithNothingToCompare, ...named]),
  };
}
