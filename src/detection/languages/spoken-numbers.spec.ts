import { inFigures, spokenNumbers } from './spoken-numbers';

const read = (text) => spokenNumbers(text).map(({ start, end, text: digits }) => [text.slice(start, end), digits]);

describe('spokenNumbers', () => {
  it.each([
    ['Four one five, five five five', '415555'],
    ['oh double seven triple nine', '077999'],
    ['nineteen eighty-two', '1982'],
    ['twenty oh five', '2005'],
    ['two thousand and four', '2004'],
    ['null zwo einundzwanzig neunundneunzig', '022199'],
    ['zéro six soixante et onze quatre-vingt-dix-huit quatre-vingts', '06719880'],
    ['seis doce treinta y cuatro veintidós', '6123422'],
  ])('reads "%s" as %s', (words, digits) => expect(read(`It is ${words}, thanks.`)).toEqual([[words, digits]]));

  it('ends a number at a word that is no part of one', () => {
    expect(read('one two three and four five six')).toEqual([
      ['one two three', '123'],
      ['four five six', '456'],
    ]);
  });

  it.each(['twenty-one people', 'one or two', 'someone two threefold', 'no one won'])('leaves "%s"', (text) => {
    expect(read(text)).toEqual([]);
  });

  it('reads a run of any length whole', () => {
    expect(read('seven '.repeat(200).trim()).map(([, digits]) => digits)).toEqual(['7'.repeat(200)]);
  });
});

it('gives a value in figures only if all of it is one number', () => {
  expect(['four one five', 'four one five Main St', 'Ann Mary Lee'].map(inFigures)).toEqual([
    '415',
    'four one five Main St',
    'Ann Mary Lee',
  ]);
});
