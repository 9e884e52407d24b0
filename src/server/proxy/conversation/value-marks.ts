import { foldSpelling, normalise } from '../../../common/text/normalise';
import { wordSpans } from '../../../common/text/words';
import { isOrdinary } from '../../../detection/repeats/context-agrees';
import { spellingsOf } from '../../../detection/repeats/known-values';

// What is noted of a restored value: keys, which are stored as keyed hashes, so that a text can be asked whether it
// holds one. A search goes word by word, and so costs the same however many values there are.

/** A longer value is noted in stretches that overlap by a word, which a search joins again. */
export const MAX_WORDS = 8;
/** A value with no letter or digit is found by this many signs. Fewer are ordinary punctuation. */
export const SIGNS = 6;
const BESIDE = 30;

/** Beside the key of a value's words: its type, and the signs before and after them. */
export type Mark = readonly [type: string, lead: string, trail: string];

/** For the words that a value begins with, and for all of them. */
export const startKey = (words: string): string => `start ${foldSpelling(words)}`;
export const valueKey = (words: string): string => `value ${foldSpelling(words)}`;
export const spellingKey = (written: string): string => `spelling ${written}`;

/** The word on each side of a value. With one of them, even a common word is that value again. */
export function neighbourKeys(before: string, written: string, after: string): string[] {
  const [left, right] = [before.slice(-BESIDE), after.slice(0, BESIDE)];
  const [lastWord, firstWord] = [wordSpans(left).at(-1), wordSpans(right)[0]];
  const keys: string[] = [];
  if (lastWord) keys.push(`after ${left.slice(lastWord.start)}\n${written}`);
  if (firstWord) keys.push(`before ${written}\n${right.slice(0, firstWord.end)}`);
  return keys;
}

function* marksOfSpelling(text: string, type: string): Generator<[key: string, note: string]> {
  const mark = (lead: string, trail: string): string => JSON.stringify([type, lead, trail] satisfies Mark);
  const words = wordSpans(text);
  if (words.length === 0 && text.length >= SIGNS) yield [valueKey(text.slice(0, SIGNS)), mark('', text.slice(SIGNS))];
  if (isOrdinary(text)) yield [spellingKey(text), ''];
  for (let next = 0, last = -1; last < words.length - 1; next = last) {
    // The last stretch reaches back, so that it is never a word or two that any text may hold.
    last = Math.min(next + MAX_WORDS, words.length) - 1;
    const first = Math.max(0, last + 1 - MAX_WORDS);
    const upTo = (word: number): string => text.slice(words[first]!.start, words[word]!.end);
    yield [startKey(upTo(first)), ''];
    if (last > first) yield [startKey(upTo(first + 1)), ''];
    const lead = first === 0 ? text.slice(0, words[0]!.start) : '';
    const trail = last === words.length - 1 ? text.slice(words[last]!.end) : '';
    yield [valueKey(upTo(last)), mark(lead, trail)];
  }
}

/** The notes by which a value is found again, with the parts of a name and the bare digits of a number. */
export const marksOf = (value: string, type: string): [key: string, note: string][] =>
  spellingsOf(normalise(value).text, type).flatMap((text) => [...marksOfSpelling(text, type)]);
