import type { EntityType } from '../../detection/entities/entity-type';
import { digitsOnly } from '../../detection/entities/forms';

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
