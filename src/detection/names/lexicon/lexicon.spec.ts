import { decodeLexicon, encodeLexicon, flagsOf, isCommonWord } from '.';
import { SURNAME } from './flags';
import { hashOf, WordTable } from './word-table';

it.each(['will', 'Mark', 'APRIL', 'Koch', 'test', 'Rechnung', 'größer', 'pierre', 'facture', 'rosa', 'cuenta'])(
  'knows %s as an ordinary word',
  (word) => expect(isCommonWord(word)).toBe(true),
);

it.each(['Julia', 'Schneider', 'Lenk', 'John', 'Smith', 'Marie', 'Müller', 'García', 'Chen', 'Okafor', 'xq7z', ''])(
  'does not take %j for an ordinary word',
  (word) => expect(isCommonWord(word)).toBe(false),
);

it('finds a name that the lists spell without its accents', () => {
  expect(flagsOf('Hártigán') & SURNAME).toBe(SURNAME);
});

describe('the file format', () => {
  const entries = [
    ['Ärger', 1],
    ['ärger', 4],
    ['b', 0xfff],
  ];
  const file = encodeLexicon(WordTable.from(entries));

  it('keeps every word, in any case', () => {
    const table = decodeLexicon(file);
    expect(['ÄRGER', 'b', 'c'].map((word) => table.get(hashOf(word)))).toEqual([5, 0xfff, 0]);
  });

  it('refuses other files, other versions and truncation', () => {
    expect(() => decodeLexicon(Buffer.from('something else'))).toThrow('not a lexicon');
    expect(() => decodeLexicon(Buffer.from(file).fill(9, 4, 5))).toThrow('format 9');
    expect(() => decodeLexicon(file.subarray(0, -4))).toThrow('truncated');
  });
});
