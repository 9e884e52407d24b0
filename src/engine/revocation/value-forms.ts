import { foldSpelling, normalise } from '../../common/text/normalise';
import type { EntityType } from '../../detection/entities/entity-type';
import { canonicalValue, digitsOnly } from '../../detection/entities/forms';
import { nameForms } from './name-forms';

// A stored format: see value-forms.ts.

const MIN_DIGITS = 7;
const NUMBER = /^(?:tel: ?)?([+(\d][\d ()./·ー>+-]{5,40}?)(?:,? ?(?:x|ext\.?|extension|#) ?(\d{1,6}))?$/;
// E.164 gives no code the start of another, so the first digits tell its length.
const CALLING_CODE = /^(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})/;
const EXIT_CODE = /^(?:00|011(?=\d{10})|(?=1[2-9]\d{9}$))/;
// What some countries dial before a national number, in place of 0.
const TRUNK_PREFIXES: Readonly<Record<string, string>> = { 7: '8', 36: '6' };

const withoutZeros = (digits: string): string => digits.replace(/^0+/, '');

/** The digits from the calling code on, if the number has one. */
function internationalDigits(written: string, digits: string, isPhone: boolean): string | undefined {
  if (/^[( ]*\+/.test(written)) return digits;
  return isPhone && EXIT_CODE.test(digits) ? digits.replace(EXIT_CODE, '') : undefined;
}

/**
 * The forms of a long number, however it is grouped. A national phone number matches the international one of any
 * country, as its own is not known; two international ones must agree in their country.
 */
export function numberForms(plain: string, type?: EntityType): { stored: string[]; sought: string[] } | undefined {
  const match = NUMBER.exec(plain);
  if (!match) return undefined;
  const [, written, extension] = match;
  const digits = digitsOnly(written!);
  if (digits.length < MIN_DIGITS) return undefined;

  const international = internationalDigits(written!, digits, type?.name === 'phone');
  const code = international && CALLING_CODE.exec(international)?.[0];
  const national = withoutZeros(code ? international.slice(code.length) : digits);
  const trunk = code && TRUNK_PREFIXES[code];
  const dialled = trunk ? [national, trunk + national] : [national];
  const inAnyCountry = dialled.map((number) => `+\n${number}`);
  const stored = code ? [code + national, ...dialled] : [national, ...inAnyCountry];
  const sought = code ? [code + national, ...inAnyCountry] : [national];
  if (!extension) return { stored, sought };
  // A revoked number takes its extensions, but an extension does not take the switchboard.
  const extended = (forms: string[]): string[] => forms.map((form) => `${form}x${extension}`);
  return { stored: extended(stored), sought: [...extended(sought), ...sought] };
}

// Databases hold hashes of these forms, and a hash cannot be worked out again. A form that was ever stored must
// stay among those sought, here and in all that this file calls. value-forms.spec.ts pins them.

/** A value is revoked if one of its `sought` forms is among the `stored` forms of a revoked value. */
export interface Forms {
  readonly stored: readonly string[];
  readonly sought: readonly string[];
}

// Order 10115 has nothing to do with the postcode 10115.
const SHORT_NUMBER = /^\d{1,5}$/;
const NOT_ASCII = /[\u0080-\uffff]/;
const LETTER = /\p{L}/u;
const PERCENT_ESCAPES = /(?:%[\da-f]{2})+/gi;

// A value has a handful of forms, too few to be worth a Set.
const distinct = (forms: readonly string[]): string[] => forms.filter((form, i) => forms.indexOf(form) === i);

export const joinForms = (all: readonly Forms[]): Forms => ({
  stored: distinct(all.flatMap(({ stored }) => stored)),
  sought: distinct(all.flatMap(({ sought }) => sought)),
});

/** By way of upper case, "Strauß" meets "STRAUSS" and "Yıldız" meets "YILDIZ". */
function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return foldSpelling(text);
  const lower = foldSpelling(text.normalize('NFKC'));
  return lower.toUpperCase().toLowerCase().replaceAll('i\u0307', 'i').normalize('NFC');
}

export const percentDecoded = (text: string): string =>
  text.replace(PERCENT_ESCAPES, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

function spellingsOfType(text: string, type: EntityType): string[] {
  if (!type.canonical) return [];
  const spellings = [canonicalValue(type, text)];
  if (type.name === 'email' && /[%\s]/.test(text)) {
    spellings.push(canonicalValue(type, percentDecoded(text)).replace(/\s/g, ''));
  }
  // The digits of 1-800-FLOWERS are not that number.
  const hasLetter = LETTER.test(text);
  return spellings.filter((spelling) => LETTER.test(spelling) === hasLetter).map(foldCase);
}

/**
 * The forms name no type, so a person whom a detector took for a company still matches.
 * `type` only adds spellings, and is absent if it is not known.
 */
export function valueForms(value: string, type?: EntityType): Forms {
  const text = normalise(value).text.trim();
  const plain = foldCase(text);
  const number = numberForms(plain, type);
  // Where a type has no form of its own, as with dates and IP addresses, the grouping is part of the value.
  if (number && type && !type.canonical) return { stored: distinct([plain, ...number.stored]), sought: [plain] };
  if (number) return { stored: distinct([...number.stored, plain]), sought: number.sought };

  const spellings = type ? [plain, ...spellingsOfType(text, type)] : [plain];
  const own = spellings.map((form) => (SHORT_NUMBER.test(form) ? `${type?.name ?? ''}\n${form}` : form));
  const name = nameForms(text, foldCase);
  return {
    stored: distinct(name ? own.concat(name.stored) : own),
    sought: distinct(name ? own.concat(name.sought) : own),
  };
}
