// The trainer gets its features from this file too, so that the two cannot drift apart.
import { withoutAccents } from '../lexicon/letters';
import { classOf, DIGIT, UPPER } from './characters';
import { Kind } from './tokens';

export const FEATURE_ROWS = 2 ** 15;
export const FEATURES_PER_TOKEN = 16;
/** Row 0 is all zeros and fills the slots that a token does not need. */
const NO_FEATURE = 0;
const GUESSES = 3;
const LONGEST_SHAPE = 5;
const FIRST_NON_LATIN = 0x370;
const LAST_NON_LATIN = 0x1dff;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(text: string, start: number, end: number, seed: number): number {
  let hash = mix(0x811c9dc5, seed);
  for (let i = Math.max(start, 0); i < Math.min(end, text.length); i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

const rowOf = (hash: number): number => 1 + ((hash >>> 1) % (FEATURE_ROWS - 1));

/** The key of a lower-case word in the model's vocabulary. */
export const vocabularyKey = (word: string): number => hashOf(word, 0, word.length, 0) >>> 0;

/** Where `word` stands among the sorted keys, or -1. */
export function vocabularyIndex(keys: Uint32Array, word: string): number {
  const lower = word.toLowerCase();
  const index = indexOfKey(keys, vocabularyKey(lower));
  return index < 0 && /[^ -~]/.test(lower) ? indexOfKey(keys, vocabularyKey(withoutAccents(lower))) : index;
}

/** Hashes are spread evenly, so a few guesses by size end next to the key, and read less memory than halving does. */
function indexOfKey(keys: Uint32Array, key: number): number {
  const last = keys.length - 1;
  if (last < 0) return -1;
  const density = keys.length / 2 ** 32;
  let at = (key * density) | 0;
  for (let guess = 0; guess < GUESSES; guess++) {
    at = Math.max(0, Math.min(at + (((key - keys[at]!) * density) | 0), last));
  }
  while (at < last && keys[at]! < key) at++;
  while (at > 0 && keys[at - 1]! >= key) at--;
  return keys[at] === key ? at : -1;
}

/** The run of capitals, small letters and digits, as in "Xx" for Anna and "XxXx" for McDonald. */
function shapeOf(word: string): number {
  let shape = 0;
  let previous = 0;
  for (let i = 0, length = 0; i < word.length && length < LONGEST_SHAPE; i++) {
    const characterClass = classOf(word.charCodeAt(i));
    if (characterClass === previous) continue;
    shape = shape * 4 + (characterClass === DIGIT ? 3 : characterClass === UPPER ? 2 : 1);
    previous = characterClass;
    length++;
  }
  return shape;
}

/**
 * Writes the feature rows of one token. The trainer relies on their order: the word itself, then three rows of form,
 * then the rows of spelling, which it drops at different rates.
 */
export function writeFeatures(rows: Int32Array, kind: number, joint: number, detail: number, word: string): void {
  rows.fill(NO_FEATURE);
  rows[1] = rowOf(mix(mix(1, kind), joint));
  if (kind !== Kind.Word) {
    rows[2] = rowOf(mix(mix(2, kind), detail));
    rows[3] = rowOf(mix(mix(mix(3, kind), detail), joint));
    return;
  }
  const lower = word.toLowerCase();
  const { length } = lower;
  const shape = shapeOf(word);
  const first = lower.charCodeAt(0);
  rows[0] = rowOf(hashOf(lower, 0, length, 4));
  rows[2] = rowOf(mix(mix(5, shape), first >= FIRST_NON_LATIN && first <= LAST_NON_LATIN ? 1 : 0));
  rows[3] = rowOf(mix(mix(6, shape), Math.min(length, 14)));
  let slot = 4;
  for (let size = 1; size <= 4 && size < length; size++) rows[slot++] = rowOf(hashOf(lower, length - size, length, 7));
  for (let size = 2; size <= 3 && size < length; size++) rows[slot++] = rowOf(hashOf(lower, 0, size, 8));
  for (let i = 1; i + 3 < length && slot < FEATURES_PER_TOKEN; i++) rows[slot++] = rowOf(hashOf(lower, i, i + 3, 9));
}
