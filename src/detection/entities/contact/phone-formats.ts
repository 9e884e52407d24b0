import type { Rule, Search } from '../rules';
import { codeAt, isAlphanumeric, isDigit, lookBehind, matcher } from '../rules/matching';
import { followsHarmlessLabel, standsAlone } from '../rules/surroundings';
import { fitsCountry } from './numbering-plans';
import { fullEnd, readPhoneNumber, type PhoneNumber } from './phone-reader';

/** National formats that need no label, with their confidence. The first that fits counts. */
const FORMATS: readonly (readonly [RegExp, number])[] = [
  // North America
  [/^(?:1[ .-]?)?(?:\(\d{3}\)\s{0,2}-?\d{3}[ .-]?|\d{3}[./-]\s{0,2}\d{3}[.-]\s{0,2}|\d{3} \d{3}[.-])\d{4}$/, 0.75],
  [/^(?:1 )?[2-9]\d\d(?: \d{3} |[ -][2-9]\d\d| - \d{3} - )\d{4}$/, 0.6],
  // Australia's free and local-rate numbers
  [/^1[38]00 \d{3} (?!000)\d{3}$/, 0.55],
  // An area code in brackets, unless it is the year of a citation
  [/^(?:8 ?)?\((?!19\d\d|20\d\d)\d{2,5}\)(?=(?:\D*\d){7})\s{0,2}\d{1,8}(?:[ .-]\d{2,5}){0,3}$/, 0.7],
  // A trunk 0, as in most of Europe, Asia, Africa and Oceania; not a ZIP+4 code or the groups of an official number
  [
    /^(?!\d{5}-\d{4}$|\d{3}\D\d\d\D\d{4}$|\d\d\D\d\d\D\d{5}$|(?:\d\d ){5})(?=(?:\D*\d){9,13}$)0[1-9]\d{0,3}(?: ?[/-] ?|[ .])\d{1,8}(?:(?: - |[ ./-])\d{1,8}){0,4}$/,
    0.65,
  ],
  [/^0[1-9]\d{8,9}$/, 0.55],
  // Spain and Poland, unless it is a round sum
  [/^(?:[5-9]\d\d([ -])\d{3}\1(?!000)\d{3}|[6-9]\d\d(?:[ .]\d\d){3}|9\d \d{3} \d\d \d\d)$/, 0.55],
  // Mobiles in China, India, Italy, Brazil and Russia
  [
    /^(?:1[3-9]\d[ -]\d{4}[ -]\d{4}|[6-9]\d{4}[ -]\d{5}|3\d\d[ -]\d{7}|\d\d 9\d{4}-\d{4}|8[ -]9\d\d[ -]\d{3}(?:[ -]\d\d){2})$/,
    0.55,
  ],
  [/^555[.-]\d{4}$/, 0.55],
  [/^(?:[2-9]\d\d-\d{4}|1[3-9]\d{9})$/, 0.4],
];
const LINE_BREAK = /(?<=\d) ?\r?\n(?:> ?)?/;
const BARE_NORTH_AMERICAN = /^1?[2-9][0-8]\d[2-9]\d{6}$/;

const followsOperator = lookBehind(/[$€£#^*]|[\d)] ?[=+*×] ?|[$€£] /);
/** A room or row number, which is no part of a number with a trunk 0 after it. */
const followsSmallNumber = lookBehind(/(?:^|\n|[A-Za-z] )\d\d? /);
const followsName = lookBehind(/(?:^|[\n\t,;|(]|\b(?:at|on|to|or)|\b[A-Z][a-z]{1,20}:?| -) ?/);
const matchUnspaced = matcher(/(?<=\b(?:0\d{1,4}|\d{1,3}))(?:[./-]\d{4,8}(?! \d)|(?:[./-]\d{1,8}){2})/);
const matchOperator = matcher(/ [=+*] /);
const matchNextGroup = matcher(/ [1-9]\d{2}/);

function internationalConfidence(text: string, { start, end, digits, possible }: PhoneNumber): number {
  if (text.charCodeAt(start) !== 48) return possible ? 0.9 : digits.length >= 10 && digits[0] !== '0' ? 0.6 : 0;
  // Zero-padded identifiers start with 00 too.
  if (!possible || digits.length < 10) return 0;
  return end - start > digits.length + 2 ? 0.75 : 0.55;
}

function nationalConfidence({ text, country }: Search, { start, end, digits }: PhoneNumber): number {
  const value = text.slice(start, end).replace(LINE_BREAK, ' ');
  const byCountry = country && digits.length >= 8 && fitsCountry(digits, country) ? 0.6 : 0;
  if (BARE_NORTH_AMERICAN.test(value)) return Math.max(byCountry, followsName(text, start) ? 0.5 : 0.4);
  return Math.max(byCountry, FORMATS.find(([format]) => format.test(value))?.[1] ?? 0);
}

/** Reports the number at `digit` if its format gives it away, and returns its end; else 0. */
function offerByFormat(search: Search, digit: number, followsGroup: boolean): number {
  const { text } = search;
  const number = readPhoneNumber(text, digit);
  if (!number || number.digits.length < 7) return 0;
  const { start } = number;
  if (start === digit && text.slice(start, number.end).includes(' ')) {
    if (
      followsGroup ||
      matchOperator(text, number.end) > 0 ||
      (!number.international && matchNextGroup(text, number.end) > 0)
    )
      return 0;
  }
  const confidence = number.international ? internationalConfidence(text, number) : nationalConfidence(search, number);
  const end = confidence > 0 ? fullEnd(text, number) : -1;
  if (end < 0 || !standsAlone(text, start, end)) return 0;
  const isCode = start === digit && codeAt(text, start - 1) === 45 && isAlphanumeric(codeAt(text, start - 2));
  const doubtful = confidence < 0.9 && (followsOperator(text, start) || followsHarmlessLabel(text, start));
  search.report(start, end, confidence - (doubtful ? 0.35 : isCode ? 0.2 : 0));
  return end;
}

/** A number whose format gives it away. */
export const phoneByFormat: Rule = {
  on: { digits: 7 },
  find(search, start, groupEnd) {
    const { text } = search;
    const followsDigit = codeAt(text, start - 1) === 32 && isDigit(codeAt(text, start - 2));
    const followsGroup = followsDigit && !(codeAt(text, start) === 48 && followsSmallNumber(text, start));
    // Long rows of numbers are common in data, so their inner groups are turned away before any reading.
    if (followsGroup && groupEnd - start < 7 && matchUnspaced(text, groupEnd) < 0) return 0;
    let end = offerByFormat(search, start, followsGroup);
    let readTo = 0;
    // One number right after another is no fragment of it.
    while (end > 0) {
      readTo = end;
      end = codeAt(text, end) === 32 && isDigit(codeAt(text, end + 1)) ? offerByFormat(search, end + 1, false) : 0;
    }
    return readTo;
  },
};
