import { closest } from './suggest';

it.each([
  ['tokenise', 'tokenize'],
  ['BLOCK', 'block'],
  ['blcok', 'block'],
  ['hardmask', 'hard_mask'],
  ['encrypt', undefined],
  ['x', undefined],
  ['', undefined],
])('the closest word to "%s" is %s', (word, expected) => {
  expect(closest(word, ['allow', 'tokenize', 'hard_mask', 'block', '*'])).toBe(expected);
});
