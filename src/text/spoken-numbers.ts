import { digitsByName } from './number-words';
import type { Edit } from './span';

/** Fewer are a count or an age. */
const FEWEST_DIGITS = 3;
const MOST_WORDS_OF_NAME = 4;
const WORD = /[a-zß-ü]+/gi;

let vocabulary: { readonly digitsOf: ReadonlyMap<string, string>; readonly run: RegExp } | undefined;

function buildVocabulary(): NonNullable<typeof vocabulary> {
  const digitsOf = digitsByName();
  const words = new Set([...digitsOf.keys()].flatMap((name) => name.split(' ')));
  // A German compound is told by its start, which keeps the pattern small.
  const short = [...words].filter((word) => !/^(?:and|et|y)$|.und./.test(word));
  const word = `(?:${short.join('|')}|(?:ein|zwei|drei|vier|fünf|sechs|sieben|acht|neun)und[a-zßü]{7,8})`;
  return { digitsOf, run: new RegExp(`\\b${word}(?:(?:,? |-)(?:(?:and|et|y)[ -])?${word}(?![a-zß-ü']))+`, 'gi') };
}

/** Reads a run of number words that starts at `offset`. A word that belongs to no name ends a number. */
function readRun(run: string, offset: number, digitsOf: ReadonlyMap<string, string>): Edit[] {
  const words = [...run.matchAll(WORD)];
  const numbers: Edit[] = [];
  let open: Edit | undefined;
  for (let first = 0, count = 0; first < words.length; first += count) {
    let digits: string | undefined;
    let end = 0;
    for (count = Math.min(MOST_WORDS_OF_NAME, words.length - first) + 1; digits === undefined && count > 1;) {
      const last = words[first + --count - 1]!;
      end = last.index + last[0].length;
      digits = digitsOf.get(run.slice(words[first]!.index, end).toLowerCase().replaceAll('-', ' '));
    }
    if (open && digits !== undefined) numbers.pop();
    const start = open?.start ?? offset + words[first]!.index;
    open = digits === undefined ? undefined : { start, end: offset + end, text: (open?.text ?? '') + digits };
    if (open) numbers.push(open);
  }
  return numbers.filter(({ text }) => text.length >= FEWEST_DIGITS);
}

/** The numbers that are read out in a text, such as "four one five", each with its digits. */
export function spokenNumbers(text: string): Edit[] {
  const { digitsOf, run } = (vocabulary ??= buildVocabulary());
  const numbers: Edit[] = [];
  for (let match; (match = run.exec(text));) {
    for (const number of readRun(match[0], match.index, digitsOf)) numbers.push(number);
  }
  return numbers;
}

/** A value's digits if it is one number read out; else the value. */
export function inFigures(value: string): string {
  // Rules out a name of two words, and most else, for next to nothing.
  if (!/^\D+[ -]\D+[ -]\D+$/.test(value.slice(0, 40))) return value;
  const [number] = spokenNumbers(value);
  return number?.start === 0 && number.end === value.length ? number.text : value;
}
