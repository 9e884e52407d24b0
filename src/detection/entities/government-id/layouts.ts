import type * as Stdnum from 'stdnum';
import type { Validator } from '../rules/rule';

/** What people put between the groups of a number. A line may wrap there too. */
const JOINT = String.raw`(?:[ ./-]| [/-] |[ -]?\r?\n)?`;
const MASK_PARTS: Readonly<Record<string, string>> = { '#': '\\d', A: '[A-Z]', X: '[A-Z\\d]', ' ': JOINT };

/** A number of one of these lengths, grouped in any way. List the longest first. */
export const grouped = (...lengths: readonly number[]): RegExp =>
  new RegExp(lengths.map((length) => `\\d(?:${JOINT}\\d){${length - 1}}`).join('|'));

/** A pattern from masks: `#` is a digit, `A` a letter, `X` either, a space a possible joint, a small letter itself. */
export const layout = (...masks: readonly string[]): RegExp =>
  new RegExp(
    masks.join('|').replace(/[#AX ]/g, (part) => MASK_PARTS[part]!),
    'i',
  );

const NO_DATE = String.raw`(?!\d\d?[./-]\d\d?[./-]\d\d(?:\d\d)?(?![\d./-]?\d)|(?:19|20)\d\d[./-](?:\d\d[./-]\d\d|(?:19|20)\d\d)(?![./-]?\d))`;
/** Capitals that stand before the digits as a group. Five of them start a British driving licence. */
const SERIES = String.raw`(?:(?!NO|NR|ID|IS|IN|ON|OF)[A-Z]{1,4} |[A-Z]{5} (?=\d{6} ))?`;
const GROUP = String.raw`(?:[./-][A-Za-z\d]{0,5}\d[A-Za-z\d]{0,9}| [A-Z]{0,5}\d[A-Z\d]{1,9}(?![a-z]|[.,:/]\d))`;
const CHECK_LETTERS = String.raw`(?:-[A-Za-z](?![A-Za-z-])|-[A-Z]{2,3}|\([\dA]\))?`;

/** Any document's number that has at least this many digits and is no date. For use right after a label. */
export function documentNumber(fewestDigits: number): RegExp {
  const enoughDigits = String.raw`(?=(?:[A-Z]{1,5} )?(?:[A-Za-z*./-]{0,8}\d(?: (?=[A-Z]{0,5}\d))?){${fewestDigits}})`;
  const first = String.raw`(?:[A-Za-z]{1,5}-){0,2}[A-Za-z]{0,8}\d[A-Za-z\d]{0,23}`;
  return new RegExp(`${NO_DATE}${enoughDigits}${SERIES}${first}${GROUP}{0,6}${CHECK_LETTERS}`);
}

/** A validator of the `stdnum` package, such as `nl/bsn`. The package loads on first use, which most texts never get to. */
export function stdnumCheck(path: string): Validator {
  const [country, name] = path.split('/') as [string, string];
  let validator: Stdnum.Validator | undefined;
  return (value) => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a scan is synchronous
    validator ??= (require('stdnum') as typeof Stdnum).stdnum[country.toUpperCase()]![name]!;
    return validator.validate(value.replace(/[\s./-]/g, '').toUpperCase()).isValid;
  };
}
