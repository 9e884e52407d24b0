import { countDigits } from './matching';
import type { Rule } from './rule';
import { followsHarmlessLabel } from './surroundings';

/** The key of text that OCR has read, in which characters and spaces get lost, added and mistaken. */
export const FROM_PICTURE = 'ocr output';

/** Groups of digits and capitals, each with a digit, but for a bank's code after the first. */
const GROUP = String.raw`(?=[A-Zlo]{0,4}\d)[A-Z\dlo]{1,40}`;
const GROUPS = new RegExp(String.raw`(?<![\w.,/:-])${GROUP}(?: [A-Z]{4})?(?: ${GROUP}){0,10}(?!\w|[.,/:-]\d)`, 'g');
const FEWEST_DIGITS = 12;
/** The cells of a row of figures. */
const FIGURE = /^(?:\d{1,3}|(?:19|20)\d\d|\d+00)$/;
const LOOKS_LIKE_DIGIT = /[OoIlSBZ]/g;

/**
 * A long number in a picture, whatever its groups and check digits. `shape` is tried on it without its spaces, as it
 * was read and with a digit for each letter that looks like one.
 */
export function misreadNumber(shape: RegExp): Rule {
  return {
    on: { keys: [FROM_PICTURE] },
    find(search) {
      for (const { 0: number, index } of search.text.matchAll(GROUPS)) {
        if (countDigits(number) < FEWEST_DIGITS || number.split(' ').every((group) => FIGURE.test(group))) continue;
        const compact = number.replaceAll(' ', '');
        const fits = shape.test(compact) || shape.test(compact.replace(LOOKS_LIKE_DIGIT, '0'));
        if (fits && !followsHarmlessLabel(search.text, index)) search.report(index, index + number.length, 0.55);
      }
      return 0;
    },
  };
}
