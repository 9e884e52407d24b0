import { anyOf, codeAt, isAlphanumeric, isDigit, isLetter, isUpper, matcher } from './matching';

/** Words that join a label to its value without changing the subject. */
const JOINING_WORD = anyOf(`
  numbers?, num, nos?, nr, nbr, n, id, code, ref, reference, is, was, are, reads, as, of, s, it, now, still, value, on file
  nummer, lautet, ist, war, num[ée]ro, est, le, la, de, es, el, è, il, é, o, numer, to, är, er`);
const PUNCTUATION = String.raw`[ \t\r\n:=#"'\x60*_|>()[\],/\\°º№—“”„«»はがは是为為、-]`;
/** A full stop after a long word, or before more prose, ends a sentence; otherwise it marks an abbreviation. */
const ABBREVIATION_DOT = String.raw`(?<![a-z]{6}(?<!nr))\.(?!\s{1,4}(?!${JOINING_WORD}\s)(?:[a-z]{3,20}|on)\s)`;

/** The offset past the punctuation and joining words after a label: ` number is: "`. */
export const skipJoints = matcher(
  String.raw`(?: {2,40}|${PUNCTUATION}|${ABBREVIATION_DOT}|${JOINING_WORD}(?![a-z0-9À-ÿ])){0,16}`,
  'i',
);

const LONGEST_WORD = 24;

const isAbbreviation = (text: string, start: number, dot: number): boolean =>
  dot - start <= (isDigit(codeAt(text, dot + 2)) ? 4 : 3) || isAlphanumeric(codeAt(text, dot + 1));

/** The start of the first word that holds a digit, if at most `reach` other words of the sentence come first; else -1. */
export function nextNumber(text: string, from: number, reach: number): number {
  const limit = Math.min(text.length, from + (reach + 1) * LONGEST_WORD);
  let wordStart = from;
  let words = 0;
  for (let i = from; i < limit; i++) {
    const code = text.charCodeAt(i);
    if (isDigit(code)) return wordStart;
    if (isLetter(code)) continue;
    if (code === 32 && i > wordStart && ++words > reach) return -1;
    const endsSentence = code === 46 ? i === from || !isAbbreviation(text, wordStart, i) : code === 33;
    if (endsSentence || code === 59 || code === 10 || code === 9) return -1;
    wordStart = i + 1;
  }
  return -1;
}

/** The start of up to four capitals that stand just before `at` as a group, like the `JK` of `JK 48 27`; else -1. */
export function leadingCapitals(text: string, at: number): number {
  const joint = codeAt(text, at - 1);
  if (joint !== 32 && joint !== 45) return -1;
  let start = at - 1;
  while (at - start <= 4 && isUpper(codeAt(text, start - 1))) start--;
  return start < at - 1 && !isAlphanumeric(codeAt(text, start - 1)) ? start : -1;
}
