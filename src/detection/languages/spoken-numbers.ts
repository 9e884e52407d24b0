import { languageOf, LANGUAGES } from '.';
import type { Edit, Span } from '../../common';
import { wordsOf } from '../../common/text/words';

/** Fewer are a count or an age. */
const FEWEST_DIGITS = 3;
const MOST_WORDS_OF_NAME = 4;
const WORD = /[a-zß-ü]+/gi;

let vocabulary: { readonly digitsOf: ReadonlyMap<string, string>; readonly run: RegExp } | undefined;

/** The digits of each name, which is in lower case and has a space wherever a hyphen may stand. */
function digitsByName(): Map<string, string> {
  const names = new Map<string, string>();
  const add = (name: string, digits: number | string): unknown => names.set(name.replaceAll('-', ' '), String(digits));
  for (const { low, tens, join, countsOnToTwenty = '', more = {} } of LANGUAGES.flatMap(
    (each) => each.numerals ?? [],
  )) {
    for (const [name, digits] of Object.entries(more)) add(name, digits);
    wordsOf(low).forEach(add);
    wordsOf(tens).forEach((ten, i) => {
      const value = 10 * (i + 2);
      add(ten, value);
      const rests = wordsOf(low).slice(1, wordsOf(countsOnToTwenty).includes(ten) ? 20 : 10);
      rests.forEach((rest, j) => join(ten, rest).forEach((name) => add(name, value + j + 1)));
    });
  }
  // English also says "double five" and "two thousand and five".
  for (const name of ['oh', ...wordsOf(languageOf('en')!.numerals!.low)]) {
    const digits = names.get(name)!;
    if (digits.length === 1) ['double', 'triple'].forEach((times, i) => add(`${times} ${name}`, digits.repeat(i + 2)));
    for (const joint of [' ', ' and ']) add(`two thousand${joint}${name}`, 2000 + Number(digits));
  }
  return names;
}

function buildVocabulary(): NonNullable<typeof vocabulary> {
  const digitsOf = digitsByName();
  const words = new Set([...digitsOf.keys()].flatMap((name) => name.split(' ')));
  // A German compound is told by its start, which keeps the pattern small.
  const short = [...words].filter((word) => !/^(?:and|et|y)$|.und./.test(word));
  const word = `(?:${short.join('|')}|(?:ein|zwei|drei|vier|fünf|sechs|sieben|acht|neun)und[a-zßü]{7,8})`;
  return { digitsOf, run: new RegExp(`\\b${word}(?:(?:,? |-)(?:(?:and|et|y)[ -])?${word}(?![a-zß-ü']))+`, 'gi') };
}

/** The longest name of a number that the words start with. */
function longestName(
  run: string,
  words: readonly Span[],
  digitsOf: ReadonlyMap<string, string>,
): (Edit & { readonly wordCount: number }) | undefined {
  const { start } = words[0]!;
  for (let wordCount = words.length; wordCount > 0; wordCount--) {
    const { end } = words[wordCount - 1]!;
    const text = digitsOf.get(run.slice(start, end).toLowerCase().replaceAll('-', ' '));
    if (text !== undefined) return { start, end, text, wordCount };
  }
  return undefined;
}

/** Reads a run of number words that starts at `offset`. A word that belongs to no name ends a number. */
function readRun(run: string, offset: number, digitsOf: ReadonlyMap<string, string>): Edit[] {
  const words = Array.from(run.matchAll(WORD), ({ 0: word, index }) => ({ start: index, end: index + word.length }));
  const numbers: Edit[] = [];
  let open: { start: number; end: number; text: string } | undefined;
  for (let first = 0; first < words.length;) {
    const name = longestName(run, words.slice(first, first + MOST_WORDS_OF_NAME), digitsOf);
    first += name?.wordCount ?? 1;
    if (!name) {
      open = undefined;
      continue;
    }
    if (!open) numbers.push((open = { start: offset + name.start, end: 0, text: '' }));
    open.end = offset + name.end;
    open.text += name.text;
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
  if (!/^\D[^\d -]*[ -]\D[^\d -]*[ -]\D+$/.test(value.slice(0, 40))) return value;
  const [number] = spokenNumbers(value);
  return number?.start === 0 && number.end === value.length ? number.text : value;
}
