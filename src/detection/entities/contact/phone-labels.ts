import { list } from '../../../common/text/words';
import { labelsFor } from '../../languages';
import type { Rule, Search } from '../rules';
import { nextNumber, skipJoints } from '../rules/label-gap';
import { backMatcher, codeAt, isDigit, matcher } from '../rules/matching';
import { followsHarmlessLabel } from '../rules/surroundings';
import { fullEnd, readPhoneNumber } from './phone-reader';

const matchListJoint = matcher(/(?: ?[/,;] ?| - | (?:or|and|oder|und|ou|et|o|y) | )[(+]{0,2}(?=\d)/);
const MOST_LISTED = 4;
/** A header such as "B cell count" has a label in it. `555.0134` and a spreadsheet's `.0` may still be phones. */
const DECIMAL = /^(?!\d{3}\.\d{4}(?:\d{3})?$)(?:0|[1-9]\d*)\.(?!00?$)\d+$/;

/** Reports the number at `digit`, and those listed after it, on the word of a label. */
function offerLabelled(search: Search, firstDigit: number, fewestDigits: number, confidence: number): void {
  const { text } = search;
  for (let digit = firstDigit, listed = 0; isDigit(codeAt(text, digit)) && listed < MOST_LISTED; listed++) {
    const number = readPhoneNumber(text, digit);
    if (!number || number.digits.length < (listed > 0 ? 8 : fewestDigits)) return;
    const end = fullEnd(text, number);
    if (end < 0 || DECIMAL.test(text.slice(number.start, end))) return;
    search.report(number.start, end, confidence);
    digit = matchListJoint(text, end);
  }
}

function afterLabel(labels: string[], reach: number, confidence: number): Rule {
  return {
    on: { words: labels },
    find(search, _start, end) {
      const { text } = search;
      const adjacent = skipJoints(text, end);
      const digit = nextNumber(text, adjacent, reach);
      if (digit < 0) return 0;
      if (digit <= adjacent + 2) offerLabelled(search, digit, confidence >= 0.8 ? 6 : 7, confidence);
      else if (!followsHarmlessLabel(text, digit)) offerLabelled(search, digit, 7, confidence - 0.1);
      return 0;
    },
  };
}

const matchColon = matcher(/\.? ?: {0,3}[(+]{0,2}(?=\d)/);

/** The short labels of a signature, which count only with a colon. */
const afterSignatureLabel: Rule = {
  on: { words: list('t, m, p, f, desk, office, home, work, direct, main, buro, privat, bureau') },
  find(search, _start, end) {
    offerLabelled(search, matchColon(search.text, end), 7, 0.7);
    return 0;
  },
};

const matchNumberBefore = backMatcher(
  String.raw`(?<![\w.-])\d[\d ().-]{5,20}\d(?:x\d{1,5})?(?:-| \(?| is (?:my|her|his|our) )`,
);

/** "555 0100 (mobile)", "555 0100 is my number". */
const beforeLabel: Rule = {
  on: { words: list('mobile, cell, fax, office, home, work, phone, landline') },
  find(search, start) {
    const digit = matchNumberBefore(search.text, start);
    if (digit >= 0 && !followsHarmlessLabel(search.text, digit)) offerLabelled(search, digit, 7, 0.55);
    return 0;
  },
};

export const LABELLED_PHONES: readonly Rule[] = [
  afterLabel(labelsFor('phone'), 4, 0.85),
  afterLabel(labelsFor('phone_verbs'), 4, 0.7),
  afterSignatureLabel,
  beforeLabel,
];
