import type { Span } from '../../common';

export interface Word extends Span {
  /** Its sub-words, as the model's token ids. */
  readonly ids: readonly number[];
}

/** Bounds the work for one word. Only its first sub-word is labelled, and the others are context. */
export const MAX_WORD_TOKENS = 16;

/** A run of letters and digits, or one other character. Ideographs stand alone, as models read them. */
const WORD = /(?:(?!\p{sc=Han})[\p{L}\p{N}\p{M}]){1,64}|\S/gu;

/** Tokenizers give no offsets, so the text is split here and each word is encoded on its own. */
export function* wordsOf(text: string, encode: (word: string) => number[]): Generator<Word> {
  let end = -1;
  for (const { 0: word, index: start } of text.matchAll(WORD)) {
    // Some vocabularies tell a word after a space from one without.
    const ids = encode(start === end ? word : ` ${word}`).slice(0, MAX_WORD_TOKENS);
    end = start + word.length;
    if (ids.length > 0) yield { start, end, ids };
  }
}

export interface Window {
  readonly words: readonly Word[];
  /** The words from `from` up to `to` take their labels from this window. The others are context. */
  readonly from: number;
  readonly to: number;
}

/** Overlapping windows of at most `size` tokens (64 or more), in which each word is labelled exactly once. */
export function* windowsOf(source: Iterable<Word>, size: number): Generator<Window> {
  const margin = size / 8;
  let words: Word[] = [];
  let tokens = 0;
  let from = 0;
  const marginBefore = (end: number): number => {
    let start = end;
    for (let taken = 0; start > 0 && (taken += words[start - 1]!.ids.length) <= margin;) start--;
    return start;
  };
  for (const word of source) {
    if (tokens + word.ids.length > size) {
      const to = marginBefore(words.length);
      yield { words, from, to };
      const kept = marginBefore(to);
      words = words.slice(kept);
      from = to - kept;
      tokens = words.reduce((sum, { ids }) => sum + ids.length, 0);
    }
    words.push(word);
    tokens += word.ids.length;
  }
  if (words.length > 0) yield { words, from, to: words.length };
}
