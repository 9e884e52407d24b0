import { filterOf, NAME_FILTERS } from '.';
import { Layout } from '../../regions';

function filterFor({ text: marked, key, type = 'person' }, confidence = 0.95) {
  const text = marked.replace(/[«»]/g, '');
  const name = { type, start: marked.indexOf('«'), end: marked.indexOf('»') - 1, confidence, detector: 'builtin-ner' };
  return filterOf(name, text, new Layout(text), key)?.name;
}

describe.each(NAME_FILTERS)('the filter for $name', ({ name, dropped, kept }) => {
  it('drops its example', () => expect(filterFor(dropped as never)).toBe(name));
  it('keeps its name, as all the others do', () => expect(filterFor(kept as never)).toBeUndefined());
});

const inComment = (comment) => ({ text: `const pool = new Pool(); // ${comment}\npool.open();`, key: undefined });

it.each([
  ['the «lineno» is off', 0.99],
  ['see «Zorbl»::open', 0.99],
  ['ask «Zorbl»', 0.6],
  ['the «Pool Zorbl» is full', 0.99],
])('drops %j in a comment at %d', (comment, confidence) => {
  expect(filterFor(inComment(comment), confidence)).toBeDefined();
});

it.each([
  ['ask «Okafor»', 0.55],
  ['ask «ingrid»', 0.55],
  ['ask «Mark»', 0.55],
  ['by «Xolwyn Zorbl»', 0.95],
  ['for «Zorbl Freight Ltd»', 0.95],
])('keeps %j in a comment at %d', (comment, confidence) => {
  expect(filterFor(inComment(comment), confidence)).toBeUndefined();
});
