import fc from 'fast-check';
import { mendWord } from './read-at-angle';
import { RunningText } from './running-text';

function lineOf(text: string) {
  return [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: mendWord(word),
    angle: 0,
    ...{ left: 5 * index, right: 5 * (index + word.length), top: 0, bottom: 10 },
  }));
}
const read = (text: string) => new RunningText(lineOf(text)).text;

it.each([
  'ada @example.com',
  'ada@ example.com',
  'ada @ example.com',
  'ada@example. com',
  'ada@example .com',
  'ada@exa mple.com',
  'ada©example.com',
  'adaQexample.com',
  'ada@€xample.com',
  'ada@€example.com',
  'ada{@example.com',
  'ada@example,com',
])('mends %s', (slip) => {
  expect(read(`write to ${slip} today`)).toBe('write to ada@example.com today');
});

it('mends a letter among digits', () => {
  expect(read('call 020 79l6 01O3')).toBe('call 020 7916 0103');
});

it.each(['ask @ada about it', '3 boxes @ 4.50 each', 'to ada@example.com. Then go', '©2024 example.com', 'part 12B34'])(
  'leaves alone: %s',
  (text) => expect(read(text)).toBe(text),
);

it('gives every word a span that holds it, wherever the words lie', () => {
  const place = fc.integer({ min: 0, max: 300 });
  const word = fc.tuple(place, place, fc.integer({ min: 1, max: 30 }), fc.constantFrom(0, 0, 0, 90));
  const property = fc.property(fc.array(word, { maxLength: 150, size: 'max' }), (drawn) => {
    const words = drawn.map(([left, top, size, angle], at) => ({
      text: `w${at}`,
      ...{ angle, left, top, right: left + size, bottom: top + size / 2 },
    }));
    const running = new RunningText(words);
    const { text } = running;
    expect(running.words.map(({ start, end }) => text.slice(start, end)).sort()).toEqual(
      words.map((w) => w.text).sort(),
    );
  });
  fc.assert(property, { seed: 8, numRuns: 100 });
});
