import { mod97 } from '../checksums';
import { defineEntity } from '../entity-type';
import { compactUpper, inFours } from '../forms';
import { keyed, labelled, type Rule } from '../rules';
import { isReference } from '../rules/labelled';
import { codeAt, countDigits, isAlphanumeric, isUpper, matcher } from '../rules/matching';
import { FROM_PICTURE, misreadNumber } from '../rules/misread';

/** The countries of the IBAN registry, by the length of their IBANs. */
const COUNTRIES_BY_LENGTH = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};
const LENGTHS = new Map(
  Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, all]) =>
    all.split(' ').map((code) => [code, +length] as const),
  ),
);

const matchGap = matcher(/(?:[ .-]| {2}| ?\r?\n[> ]{0,4})(?=[A-Za-z\d])/);
/** Any length: the groups after the bank's code must hold a digit, so that following words stay out. */
const LOOSE_IBAN =
  /[A-Z]{2} ?\d\d(?:[A-Z\d]{10,32}|[ -][A-Z\d]{4}(?:[ -](?=[A-Z]{0,3}\d)[A-Z\d]{4}){1,7}(?:[ -]\d{1,3})?)(?![A-Z\d])/i;
const matchLoose = matcher(LOOSE_IBAN);

/** The end of `length` letters and digits, however grouped, if a word ends there; else -1. */
function endAfter(text: string, start: number, length: number): number {
  let at = start;
  for (let count = 0; count < length; count++, at++) {
    if (!isAlphanumeric(codeAt(text, at))) at = matchGap(text, at);
    if (at < 0) return -1;
  }
  return isAlphanumeric(codeAt(text, at)) ? -1 : at;
}

const hasValidCheckDigits = (value: string): boolean => {
  const checkEnd = value[2] === ' ' ? 5 : 4;
  return mod97(value.slice(checkEnd) + value.slice(0, checkEnd)) === 1;
};

const ibanByFormat: Rule = {
  on: { shapes: ['AA##*', 'AA ## *'] },
  find(search, start) {
    const { text } = search;
    const length = LENGTHS.get(text.slice(start, start + 2).toUpperCase());
    if (!length) return 0;
    const end = endAfter(text, start, length);
    const digitCount = end < 0 ? 0 : countDigits(text, start, end);
    if (digitCount >= length / 2 && hasValidCheckDigits(text.slice(start, end))) {
      search.report(start, end, 0.99);
      return end;
    }
    // A mistyped IBAN. In lower case it could be a hash, unless it is nearly all digits.
    const looseEnd = digitCount >= length - 7 ? end : matchLoose(text, start);
    const looseDigits = looseEnd < 0 ? 0 : countDigits(text, start, looseEnd);
    const isClose = looseDigits >= Math.max(10, length - 8) && looseDigits <= length;
    if (isClose && (isUpper(text.charCodeAt(start)) || looseDigits >= length - 3)) search.report(start, looseEnd, 0.7);
    return 0;
  },
};

export const iban = defineEntity({
  name: 'iban',
  prefix: 'ib',
  category: 'financial',
  level: 1,
  label: 'IBAN',
  description: 'An international bank account number, in any grouping and case, even if mistyped.',
  shortForm: 'last-digits',
  canonical: compactUpper,
  format: (value) => inFours(compactUpper(value)),
  rules: [
    ibanByFormat,
    { on: { literals: ['IBAN'] }, find: (search, _start, end) => ibanByFormat.find(search, end, end) },
    misreadNumber(/^[A-Z][A-Z\dlo]{14,34}$/),
    // After its label, also with a wrong or extra character in the first group.
    labelled({
      labels: ['iban'],
      pattern: /(?![A-Z]{2}\d\d)(?=[A-Z]{1,4}\d)[A-Z\d]{3,6}(?: [A-Z]{4})?(?: (?=[A-Z]{0,3}\d)[A-Z\d]{1,9}){3,8}/,
      reach: 0,
      confidence: 0.6,
    }),
    keyed({ keys: ['iban'], accepts: isReference, confidence: 0.7 }),
    labelled({
      labels: ['iban'],
      // For unknown countries and numbers cut short: the rule above knows where a whole IBAN ends.
      pattern: LOOSE_IBAN,
      validate: (value) => compactUpper(value).length < (LENGTHS.get(value.slice(0, 2).toUpperCase()) ?? 35),
      strict: true,
      confidence: 0.8,
    }),
  ],
  examples: [
    'Pay into «GB82 WEST 1234 5698 7654 32», «gb29 nwbk 6016 1331 9268 19» or «DE89370400440532013000».',
    'IBAN «BE68 5390 0754 7034» 950 EUR RENT',
    '«FR14 2004 1010 0505 0001 3M02 606» et «NL91-ABNA-0417-1643-00» et «DE 89 37040044 0532013000»',
    'IBAN «CH93 0076 2011\n6238 5295 7» within thirty days',
    'Mistyped: «DE00 1234 5678 9012 3456 78» and «DE89 3704 0044 0532 0130» today',
    'IBAN«DE89370400440532013000»',
    'IBAN «DES93 3704 0044 0532 0130 00» bitte',
    { key: FROM_PICTURE, text: 'Konto «DEB9 37O4 00440532 O130 00» und «GBZ9 NWBK 6016 1331 9268 19»' },
    'IBAN: «MA64 0115 1900 0001 2050 0053 4921»',
  ],
  nearMisses: [
    { text: 'commit de41e63dc155f5bf646aab', why: 'a hash' },
    { text: 'Flight BA24 leaves from gate 12 at 10', why: 'words' },
  ],
});
