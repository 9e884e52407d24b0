import { codeAt, isAlphanumeric, isDigit, isLetter, lookBehind, matcher } from '../rules/matching';
import { isPossibleInternational } from './numbering-plans';

export interface PhoneNumber {
  readonly start: number;
  readonly end: number;
  /** Without the `+` or exit code of an international number. */
  readonly digits: string;
  readonly international: boolean;
  /** Whether it is international, and of a length that its country has. */
  readonly possible: boolean;
}

const [SPACE, OPEN, CLOSE, PLUS, ZERO] = [32, 40, 41, 43, 48];
/** E.164 allows 15 digits, and people add a trunk 0. */
const MOST_DIGITS = 16;
/** Hardly any national number is shorter, so up to here a space never ends one. */
const COMPLETE = 9;

/** What is dialled in place of the `+`. North America's 011 is also an area code elsewhere, so more must follow. */
const matchExitCode = matcher(/00(?!0)|011(?=[ -][1-9]\d{0,2}(?:[ -]{1,2}\d|\d){9})/);
const matchSeparator = matcher(/(?:\)? {0,2}[-./]? ?\(?|\)?[ -]?\r?\n(?:> ?)?)(?=\d)/);
const matchExtension = matcher(/,? ?(?:x|ext\.?|extn\.?|extension|durchwahl|poste|#):? ?\d{1,6}(?![a-z\d])/i);

/** Elsewhere, digits at the start of the next line are the next item of a list or table. */
const isInSentence = lookBehind(/[a-z] [a-z]{1,12} /);

function digitsEnd(text: string, from: number): number {
  let end = from;
  while (end - from <= MOST_DIGITS + 2 && isDigit(codeAt(text, end))) end++;
  return end;
}

/** The start of the number whose first digit is at `digit`, with its `+` and opening bracket. */
function startOf(text: string, digit: number): number {
  let start = digit;
  if (codeAt(text, start - 1) === OPEN && codeAt(text, start - 2) === PLUS) return start - 2;
  if (codeAt(text, start - 1) === PLUS) start--;
  else if (codeAt(text, start - 1) === SPACE && codeAt(text, start - 2) === PLUS && !isOperand(text, start - 4))
    start -= 2;
  if (codeAt(text, start - 1) !== OPEN) return start;
  const closed = digitsEnd(text, digit);
  return codeAt(text, closed) === CLOSE && closed - digit <= 5 ? start - 1 : start;
}

const isOperand = (text: string, at: number): boolean => isDigit(codeAt(text, at)) || codeAt(text, at) === CLOSE;

/** Whether a group of `size` digits, after a loose separator, still belongs to a national number. */
function continuesNational(digits: string, separator: string, size: number, spaced: boolean): boolean {
  if (digits.length < COMPLETE) return true;
  const longest = digits.charCodeAt(0) === ZERO ? 12 : 11;
  return separator === ' ' && spaced && size >= 2 && digits.length + size <= longest;
}

/** Reads the groups of digits from `digit` on, as far as they can be one phone number. */
export function readPhoneNumber(text: string, digit: number): PhoneNumber | undefined {
  const start = startOf(text, digit);
  const hasPlus = start < digit && (text.charCodeAt(start) === PLUS || text.charCodeAt(start + 1) === PLUS);
  const callingCode = hasPlus || text.charCodeAt(digit) !== ZERO ? -1 : matchExitCode(text, digit);
  const international = hasPlus || callingCode > 0;
  let end = digitsEnd(text, digit);
  let digits = text.slice(Math.max(digit, callingCode), end);
  let best: PhoneNumber | undefined;
  let spaced = false;
  while (digits.length <= MOST_DIGITS) {
    const possible = international && digits.length >= 8 && isPossibleInternational(digits);
    const next = matchSeparator(text, end);
    const separator = next < 0 ? '' : text.slice(end, next);
    const tight = separator === '-' || separator === '.';
    if (possible || !best?.possible) best = { start, end, digits, international, possible };
    if (next < 0 || separator === '. ') break;

    const groupEnd = digitsEnd(text, next);
    const after = codeAt(text, groupEnd);
    const startsOtherThing = (after === 58 || (after === 47 && best.possible)) && isDigit(codeAt(text, groupEnd + 1));
    if (startsOtherThing || (isLetter(after) && matchExtension(text, groupEnd) < 0)) break;
    if (separator.includes('\n')) {
      const isWrapped = start < digit || separator[0] === '-' || (groupEnd - next >= 3 && isInSentence(text, start));
      if (digits.length >= COMPLETE || !isWrapped) break;
    }
    if (international) {
      if (possible && !tight && digits.length >= 11 && (separator !== ' ' || groupEnd - next < 2)) break;
    } else if (!tight && !continuesNational(digits, separator, groupEnd - next, spaced)) break;
    spaced = separator.includes(' ');
    digits += text.slice(next, groupEnd);
    end = groupEnd;
  }
  return best;
}

/** Dates, spans of years or hours, decimals and round sums. */
const OTHER_NUMBER = [
  /^\d\d?([./-])\d\d?\1(?:(?:19|20)\d\d(?!\d)|\d\d )/,
  /^(?:19|20)\d\d(?:([./-])\d\d?\1\d\d?(?!\d)| [01]\d [0-3]\d$)/,
  /^(?:(?:19|20)\d\d ?[/-] ?(?:19|20)\d\d|0\d\.[0-5]\d ?- ?\d\d\.[0-5]\d)$/,
  /^(?:\+?[1-9]\d{0,6}\.\d{1,8}|[1-9]\d{0,2}[ .]000[ .]000)$/,
];
const matchUnit = matcher(
  /,\d\d?(?!\d)| ?(?:%|€|(?:euros?|eur|usd|dollars|kg|km|ms|bytes|times|people|users|rows|records|words|characters|tokens|items|points)\b)/i,
);

/** The end of the number with its extension, or -1 if it is something else. */
export function fullEnd(text: string, { start, end }: PhoneNumber): number {
  const extended = matchExtension(text, end);
  if (extended > 0) return extended;
  const after = codeAt(text, end);
  const isCutShort = isAlphanumeric(after) || ((after === 45 || after === 46) && isDigit(codeAt(text, end + 1)));
  if (isCutShort || matchUnit(text, end) > 0) return -1;
  const value = text.slice(start, end);
  return OTHER_NUMBER.some((pattern) => pattern.test(value)) ? -1 : end;
}
