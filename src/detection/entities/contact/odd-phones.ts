import { prefixed, shaped, type Rule } from '../rules';
import { backMatcher, codeAt, isDigit, matcher } from '../rules/matching';
import { followsHarmlessLabel } from '../rules/surroundings';

/** Dots from a designer, and the long strokes that a Japanese keyboard gives for a hyphen. */
const JOINTS = { literals: ['·', '•', '―', '—', '─'], words: ['・', 'ー'] };
const JOINT = ` ?[${Object.values(JOINTS).flat().join('')}] ?`;

const matchFirstGroup = backMatcher(String.raw`(?<![\w.]|\d${JOINT})\d{2,4} ?`);
const matchJoined = matcher(
  String.raw`(?:[2-9]\d\d${JOINT}\d{3}${JOINT}\d{4}|0[1-9]\d{0,2}${JOINT}\d{2,4}${JOINT}\d{3,4}|0[1-9](?:${JOINT}\d\d){4})` +
    String.raw`(?!\w|${JOINT}\d| =)`,
);

const oddlyJoined: Rule = {
  on: JOINTS,
  find(search, joint) {
    const { text } = search;
    const start = matchFirstGroup(text, joint);
    const end = start < 0 ? -1 : matchJoined(text, start);
    if (end > 0 && !followsHarmlessLabel(text, start)) search.report(start, end, 0.65);
    return 0;
  },
};

const matchPadded = matcher(/\( \d{3} \) ?\d{3} ?[.-]? ?\d{4}(?!\d)/);

/** "( 212 ) 555 - 0166", as OCR and tokenisers leave it. */
const padded: Rule = {
  on: { literals: ['( '] },
  find(search, start, afterSpace) {
    const end = isDigit(codeAt(search.text, afterSpace)) ? matchPadded(search.text, start) : -1;
    if (end > 0) search.report(start, end, 0.7);
    return 0;
  },
};

/** In a query, the plus sign is escaped. */
const percentEncoded = prefixed({
  prefixes: ['%2B', '%2b'],
  rest: /[1-9](?:(?:%20|[+-])?\d){8,14}(?![\w%])/,
  confidence: 0.7,
});

/** As in a file name. Code groups its numbers in threes. */
const underscored = shaped({ shapes: ['###_###_####'], pattern: /[2-9]\d\d_\d{3}_\d{4}/, confidence: 0.6 });

export const ODD_PHONES: readonly Rule[] = [oddlyJoined, padded, percentEncoded, underscored];
