import fc from 'fast-check';
import { tokenise } from './tokenise';
import { Kind, Tokens } from './tokens';

function read(text) {
  const tokens = new Tokens(256);
  tokenise(text, 0, tokens);
  return Array.from({ length: tokens.count }, (_, i) => ({
    start: tokens.start[i],
    end: tokens.end[i],
    kind: tokens.kind[i],
  }));
}

const wordsOf = (text) =>
  read(text).flatMap(({ start, end, kind }) => (kind === Kind.Word ? text.slice(start, end) : []));

describe('tokenise', () => {
  it('gives the same tokens on its short cut, which a no-break space keeps it off', () => {
    const listsOf = (text) => {
      const tokens = new Tokens(16);
      tokenise(text, 0, tokens);
      const { start, end, kind, joint, detail, check } = tokens;
      return [start, end, kind, joint, detail, check].map((list) => [...list.subarray(0, tokens.count)]);
    };
    const unit = fc.constantFrom('so ', 'Anna ', 'Lee', 'é', 'x'.repeat(39), ..." aB7.-'@\n");
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 24, size: 'max' }), (text) => {
        expect(listsOf(text)).toEqual(listsOf(text.replaceAll(' ', '\u00a0')));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([
    ["Jean-Pierre O'Brien's", ['Jean', 'Pierre', 'O', 'Brien', 's']],
    ['McDonald, eBay and 3M', ['McDonald', 'eBay', 'and', '3M']],
    ['J.Smith of St.Louis', ['J', 'Smith', 'of', 'St', 'Louis']],
    ['HALL/ANNA _Müller_', ['HALL', 'ANNA', 'Müller']],
    ['请联系Anna Lee谢谢', ['Anna', 'Lee']],
    ['call Martin()', ['call']],
    ['Lee-20240001', ['Lee']],
  ])('finds the words of %j', (text, words) => {
    expect(wordsOf(text)).toEqual(words);
  });

  it.each([
    'anna.lee@example.com',
    'Anna.Lee+news@Example.com',
    "Anna-Marie.O'Neil@example.com",
    'https://example.com/Anna/Lee?q=Paris',
    '/home/Anna/Lee.txt',
    'C:\\Users\\Anna\\notes',
    'user.profile.lastName',
    'annaLee',
    'Anna_Lee',
    'InvalidEmailError',
    '@AnnaLee',
    '7c41e9b',
    'Anna+QmFzZTY0IGlzIG5vdCBh/Lee',
    '{{person:p_001}}',
    '${Anna}',
  ])('reads %s as one token that is no word', (machineText) => {
    expect(wordsOf(`see ${machineText} now`)).toEqual(['see', 'now']);
    expect(read(machineText)).toHaveLength(1);
  });

  it.each([
    ['a\nb', Kind.LineBreak],
    ['a\r\nb', Kind.LineBreak],
    ['a\n    b', Kind.LineBreak],
    ['a\r\n \r\nb', Kind.BlankLine],
    ['a\t\tb', Kind.ColumnGap],
    ['a    b', Kind.ColumnGap],
  ])('reads the layout in %j as one token', (text, kind) => {
    expect(read(text).map((token) => token.kind)).toEqual([Kind.Word, kind, Kind.Word]);
  });

  it('gives tokens in order, inside the text, that leave out no letter or digit', () => {
    const unit = fc.constantFrom(..."aB1 .-_'@/\\n:{}$+\n\t中é😀", '\ud800');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 60 }), (text) => {
        let done = 0;
        for (const { start, end } of [...read(text), { start: text.length, end: Infinity }]) {
          expect(start).toBeGreaterThanOrEqual(done);
          expect(end).toBeGreaterThan(start);
          expect(text.slice(done, start)).toMatch(/^[ '-]*$/);
          done = end;
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
