/* eslint-disable @typescript-eslint/no-require-imports -- a scan is synchronous, and most texts need neither */

/** A country in libphonenumber's metadata: calling code, exit code, pattern of national numbers, their lengths. */
type Plan = readonly [string, string, string, readonly number[], ...unknown[]];

interface Metadata {
  readonly country_calling_codes: Readonly<Record<string, readonly string[] | undefined>>;
  readonly countries: Readonly<Record<string, Plan | undefined>>;
}

// The library's parser takes longer for one number than the scan of a whole page, so a scan reads only its tables.
let loaded: Metadata | undefined;
const metadata = (): Metadata => (loaded ??= require('libphonenumber-js/metadata.min.json') as Metadata);

const lengthsByCode = new Map<number, ReadonlySet<number> | undefined>();
const patternsByCountry = new Map<string, RegExp>();

function nationalLengths(callingCode: number): ReadonlySet<number> | undefined {
  if (!lengthsByCode.has(callingCode)) {
    const { countries, country_calling_codes: codes } = metadata();
    const lengths = codes[callingCode]?.flatMap((country) => countries[country]![3]);
    lengthsByCode.set(callingCode, lengths && new Set(lengths));
  }
  return lengthsByCode.get(callingCode);
}

/** Whether these digits are a calling code and a number of a length that exists there, with or without a trunk 0. */
export function isPossibleInternational(digits: string): boolean {
  if (digits.startsWith('0')) return false;
  for (let size = 1, code = 0; size <= 3; size++) {
    code = code * 10 + digits.charCodeAt(size - 1) - 48;
    const lengths = nationalLengths(code);
    if (!lengths) continue;
    return lengths.has(digits.length - size) || (digits[size] === '0' && lengths.has(digits.length - size - 1));
  }
  return false;
}

/** Whether these digits, with or without a trunk 0, fit the numbering plan of a country. */
export function fitsCountry(digits: string, country: string): boolean {
  const { countries } = metadata();
  if (!Object.hasOwn(countries, country)) return false;
  let pattern = patternsByCountry.get(country);
  if (!pattern) patternsByCountry.set(country, (pattern = new RegExp(`^0?(?:${countries[country]![2]})$`)));
  return pattern.test(digits);
}

/** An international number in its country's usual groups. A national one stays as typed, as its country is unknown. */
export function formatPhone(value: string): string {
  if (!value.startsWith('+')) return value;
  const { parsePhoneNumberFromString } = require('libphonenumber-js') as typeof import('libphonenumber-js');
  const number = parsePhoneNumberFromString(value, { extract: false });
  return number?.isPossible() ? number.formatInternational() : value;
}
