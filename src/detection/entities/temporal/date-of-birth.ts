import { labelsFor, MONTH_NAMES } from '../../languages';
import { defineEntity } from '../entity-type';
import { anyOf, keyed, type Rule, type Search } from '../rules';
import { nextNumber, skipJoints } from '../rules/label-gap';
import { backMatcher, LETTERS, lookBehind, matcher } from '../rules/matching';

const MONTH = `${anyOf([...new Set(MONTH_NAMES.flat())])}(?![${LETTERS}])`;
const ORDINAL = String.raw`(?:(?:twenty|thirty)[ -])?(?:first|second|third|[a-z]{3,9}th)`;
const DAY = String.raw`(?:[0-3]?\d(?:st|nd|rd|th|er|°|º)?|${ORDINAL})`;
const YEAR = String.raw`(?:1[89]|20)\d\d`;
const GAP = String.raw`(?:\s{1,2}|[./-]|\.\s)`;
const THEN_YEAR = String.raw`(?:\.?,?(?: del?| of)?${GAP}?(?:${YEAR}|'?\d\d(?![:.]?\d| [a-z]{4})))`;
const DATE = anyOf([
  String.raw`${YEAR}(?:[./-][01]?\d[./-][0-3]?\d|[01]\d[0-3]\d| [01]\d [0-3]\d|[ -]${MONTH}[ -][0-3]?\d)`,
  String.raw`[0-3]?\d(?: ?[./-] ?| )[0-3]?\d(?: ?[./-]{1,2} ?| )(?:${YEAR}|\d\d)`,
  String.raw`[0-3]\d[0-3]\d(?:${YEAR}|\d\d)`,
  String.raw`${DAY}(?: of| de)?${GAP}?${MONTH}${THEN_YEAR}?`,
  String.raw`${MONTH}${GAP}(?:the )?${DAY}(?!\d)${THEN_YEAR}?`,
  String.raw`${MONTH}\.?,?(?: de| of)? ${YEAR}`,
  String.raw`${YEAR} ?[年년] ?\d\d? ?[月월] ?\d\d? ?[日일]`,
]);

const matchDate = matcher(String.raw`${DATE}(?!\d)`, 'i');
const matchYear = matcher(String.raw`${YEAR}(?!\d)`);
const matchLeadIn = matcher(
  /(?:\(?(?:dd|mm|yyyy|tt)[a-z/.-]{6,8}\)?:? ?)?(?:(?:on|am|in|op|em) )?(?:[a-z]{3,6}day,? )?(?:the )?/i,
);
const matchMonthBefore = backMatcher(String.raw`\b${MONTH}\.? `, 'i');
const matchDateBefore = backMatcher(
  String.raw`(?<![\w./-])${DATE}(?:(?: in [${LETTERS} -]{2,30})? | \(| is my |生?)`,
  'i',
);
/** Between the label and a later date, these words show that the date is another one. */
const OTHER_EVENT =
  /\b(?:died|admitted|joined|seen|party|since|until|issued|updated|unknown|missing|(?:and|und|et|y)(?!.{0,200} (?:are|sind|sont|son) ))\b/i;
const isFigurative = lookBehind(/(?:idea|company|project|brand|band|product) was /i);

function offerDate(search: Search, start: number, confidence: number): boolean {
  const end = start < 0 ? -1 : matchDate(search.text, start);
  if (end > 0) search.report(start, end, confidence);
  return end > 0;
}

function offerAfter(search: Search, labelEnd: number): boolean {
  const { text } = search;
  const adjacent = matchLeadIn(text, skipJoints(text, labelEnd));
  if (offerDate(search, adjacent, 0.9)) return true;
  const number = nextNumber(text, adjacent, 5);
  if (number < 0 || OTHER_EVENT.test(text.slice(adjacent, number))) return false;
  if (offerDate(search, matchMonthBefore(text, number), 0.75) || offerDate(search, number, 0.75)) return true;
  // A year alone is shared by millions.
  if (matchYear(text, number) > 0) search.report(number, number + 4, 0.4);
  return false;
}

const LABELS = labelsFor('date_of_birth');

const besideLabel: Rule = {
  on: { words: [...LABELS, ...labelsFor('birth_verbs')] },
  find(search, start, end) {
    if (isFigurative(search.text, start) || offerAfter(search, end)) return 0;
    offerDate(search, matchDateBefore(search.text, start), 0.75);
    return 0;
  },
};

const followsName = lookBehind(/[a-zß](?:,? |,? ?\()/);
const matchFullDate = matcher(
  String.raw` ?(?=(?:\d\d?[./-] ?\d\d?[./-]|\d\d?(?:\.? |-)${MONTH}-?|${MONTH} \d\d?,) ?${YEAR})`,
  'i',
);

/** The genealogist's marks: "Otto Lenk (* 12.03.1950)", "Jo Ames (b. 3 May 1980)". */
const afterMark: Rule = {
  on: { literals: ['*', 'b. '] },
  find(search, start, end) {
    if (followsName(search.text, start)) offerDate(search, matchFullDate(search.text, end), 0.7);
    return 0;
  },
};

export const dateOfBirth = defineEntity({
  name: 'date_of_birth',
  prefix: 'dob',
  category: 'temporal',
  level: 2,
  label: 'date of birth',
  description: 'A date that the words around it call a date of birth. Other dates stay.',
  aliases: ['DOB'],
  rules: [
    besideLabel,
    afterMark,
    keyed({ keys: [...LABELS, 'born'], accepts: (value) => /\d\d/.test(value), maxLength: 32 }),
  ],
  examples: [
    'DOB «04/17/1983», admitted 09/02/2025.',
    'D.O.B.: «1984-03-12»; dob=«19840312»; Date of birth (DD/MM/YYYY): «12/03/84»; DOB «12MAR1984»',
    'I was born on the «3rd of February 1991» and joined on 12 June 2020.',
    'She was born «March 12, 1984», he was born in Leeds on «Sept. 4th 1979».',
    'My birthday is the «fifth of May».',
    'Die Patientin, geb. «27.09.1958», wurde am 14.03.2025 entlassen.',
    'Ich bin am «3. März 1980» in Kassel geboren. Otto Lenk (* «12.03.1950»)',
    'née le «1er août 1975»; nacido el «7 de julio de 1965»; nato a Roma il «5 maggio 1970»; geboren op «2 mei 1990»',
    '生年月日:«1984年3月12日»',
    { key: 'dateOfBirth', text: '«1984-03-12T00:00:00Z»' },
  ],
  nearMisses: [
    { text: 'Invoiced on 12/03/2024.', why: 'no label' },
    { text: 'DOB unknown, admitted 09/02/2025. The birthday party is on 3 May.', why: 'other events' },
    { text: 'He was born in 1955.', why: 'only a year' },
  ],
});
