import { defineEntity } from '../entity-type';
import { digitsOnly } from '../forms';
import { keyed, list, prefixed, shaped, type Rule } from '../rules';
import { backMatcher, codeAt, isDigit, matcher } from '../rules/matching';
import { followsHarmlessLabel } from '../rules/surroundings';
import { formatPhone } from './numbering-plans';
import { phoneByFormat } from './phone-formats';
import { LABELLED_PHONES } from './phone-labels';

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

/** E.164 where the number names its country or is grouped the North American way; else its digits. */
function canonical(value: string): string {
  const digits = digitsOnly(value.replace(/(?<=\d ?)\(0\)/, ''));
  if (/^\(?\+/.test(value)) return `+${digits}`;
  if (digits.startsWith('00')) return `+${digits.slice(2)}`;
  return /^(?:1\W{1,2}|\()?[2-9]\d\d\W{1,2}\d{3}\W\d{4}$/.test(value) ? `+1${digits.slice(-10)}` : digits;
}

export const phone = defineEntity({
  name: 'phone',
  prefix: 'ph',
  category: 'contact',
  level: 2,
  label: 'phone',
  description: 'A phone or fax number of any country, with its extension. It need only be possible, not assigned.',
  shortForm: 'last-digits',
  canonical,
  format: formatPhone,
  rules: [
    phoneByFormat,
    ...LABELLED_PHONES,
    ...ODD_PHONES,
    // Letters in place of digits, as in 1-800-FLOWERS
    shaped({
      shapes: ['#-###-*'],
      pattern: /1-8\d\d-(?=[A-Z\d-]{0,7}[A-Z])[A-Z\d](?:-?[A-Z\d]){6,9}/,
      confidence: 0.6,
    }),
    keyed({
      keys: list('phone, telephone, tel, mobile, cell phone, fax, msisdn, telefon, telefono, handy, telefoon'),
      accepts: (value) => /^[+(\d][\d ()./-]{3,22}\d$/.test(value),
      confidence: 0.6,
    }),
  ],
  examples: [
    'Try «+44 (0)20 7946 0381» after six, or «0049 30 23125 482».',
    'She left «+33639982741» on the card.',
    '«(+34) 612 345 678», «+91-98765-43210», «+55 (11) 91234-5678», «+7 495 123-45-67», «+1.4155550134»',
    '«+1 415 555 0134» 24 hours a day',
    '«+49 30 901820» 12:30',
    '«+1 (555) 123-4567» «+1 (555) 123-4568»',
    'Billing is on «415-555-0142x2207», sales on «+1 (206) 555-0119, ext. 4480».',
    'callback,phone:«(617)555-0163»,priority high',
    '«415.555.0134»/«415.555.0135» or «1-800-555-0199» («212 555 0187»)',
    'Any time «415-555-0134» will do.',
    'Suite 200 «415-555-0134», room 12 «020 7946 0381»',
    'on «(919)\r\n555-0108» most mornings',
    "It's «07700 900461». «020 7946 0381» «020 7946 0382»",
    'au «06.39.98.14.72» ou «01 99 00 12 34»',
    'unter «089/99998-317», «0171 / 392 00 45» oder «(030) 23125 482»',
    '«06-12345678», «0412 345 678», «090-1234-5678», «138 0013 8000», «612 34 56 78», «(11) 91234-5678»',
    '«646 · 555 · 0129», 携帯は«090ー1234ー5678»です, «( 212 ) 555 - 0166»',
    'It is «07700\n900461» now.\n> call «+44 20\n> 7946 0381» later',
    'Tlf: «918038014» / «656352534» - «91 336 87 85»',
    'Can someone call me on «441 0756»?',
    'my number is «4155550134»',
    'Dana Whit,«4155550134»,Ohio',
    'GET /signup?to=«%2B33612345678»&step=2',
    'voicemail «415_555_0123».wav of 415_555_012 bytes',
    'Telefonnummer «23125482»',
    'Dial «011 44 20 7946 0381», «1300 655 506», «415 - 555 - 0134» or «1-800-FLOWERS».',
    'M: «412 08 114»',
    '«9581 7717» (mobile)',
    '电话是«13800138000»。',
    { key: 'mobilePhone', text: '«98765432»' },
    { country: 'SG', text: 'Or «6123 4567» tomorrow.' },
  ],
  nearMisses: [
    { text: 'Order number 4085550172, invoice 030-555-0172, part no. 408-555-0172', why: 'labelled as something else' },
    { key: 'tracking_number', text: '0340434161094', why: 'under an impersonal key' },
    { text: '{"created":1760943182251,"expires":1761029582}', why: 'timestamps' },
    { text: 'Call on 2025-08-19 14:07 or 01.02.2024 10:30, 09.00 - 17.30, in 2019-2020', why: 'dates and times' },
    { text: '750 - 325 - 1200 = -775, 2^32 = 4294967296, 12 + 4155550134, +0.4719283506', why: 'maths' },
    { text: '9400 1118 9922 3856 1047 36 and 114-7302958-6614027', why: 'parts of longer numbers' },
    { text: '45318260-7714-4291-af68-973e8e1904bf', why: 'a UUID' },
    { text: 'It cost 750 000 000, or 612 345 678 €. We called 1200000 times.', why: 'quantities' },
    { text: 'Nature 12 (2003) 123-1456, ISBN 0-306-40615-2', why: 'citations' },
  ],
});
