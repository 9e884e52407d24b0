import { vocabularyIndex, vocabularyKey } from './features';

describe('vocabularyIndex', () => {
  it.each([0, 1, 3, 2000])('finds each of %i words, and no other', (count) => {
    const words = Array.from({ length: count + 50 }, (_, i) => `word${i}`);
    const keys = Uint32Array.from(words.slice(0, count), vocabularyKey).sort();

    const expected = words.map((word) => keys.indexOf(vocabularyKey(word)));
    expect(words.map((word) => vocabularyIndex(keys, word))).toEqual(expected);
  });
});
