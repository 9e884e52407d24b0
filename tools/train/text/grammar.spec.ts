import { Grammar } from './grammar';
import { Random } from './random';

const grammarOf = (...sources) => new Grammar(sources, { given: () => 'anna' }, new Random(1));

describe('Grammar', () => {
  it('fills rules, and keeps the outermost label', () => {
    const grammar = grammarOf('= line\n<Person> | <firm>\\n', '= person person\n<given>\n= firm company\n<person> Ltd');
    expect(grammar.expand('line')).toEqual([
      { text: 'Anna', label: 'person' },
      { text: ' ' },
      { text: '|' },
      { text: ' ' },
      { text: 'anna Ltd', label: 'company' },
      { text: '\n' },
    ]);
  });

  it('draws from nested choices and from the ways of every source', () => {
    const grammar = grammarOf('= line other\na<b|<c|d>|> ~ e', '= line\nf');
    const written = new Set(Array.from({ length: 200 }, () => grammar.expand('line')[0].text));
    expect([...written].sort()).toEqual(['a', 'ab', 'ac', 'ad', 'e', 'f']);
  });

  it('names what is wrong with a grammar', () => {
    expect(() => grammarOf('= line\n<a|b')).toThrow('is not closed');
    expect(() => grammarOf('= line\n<absent>').expand('line')).toThrow('no rule <absent>');
  });
});
