import fc from 'fast-check';
import { RE2JS } from 're2js';
import { RE2_ENGINES } from '../../../test/support/re2-engines';
import { compileSearch, PatternError } from './linear-regex';
import { SearchTooCostly } from './regex-search';
import { RegexSet } from './regex-set';

function byRe2(pattern, text, group) {
  const matcher = RE2JS.compile(pattern).matcher(text);
  const spans = [];
  while (matcher.find()) {
    const taken = matcher.start(group) < 0 ? 0 : group;
    if (matcher.start(taken) < matcher.end(taken)) spans.push([matcher.start(taken), matcher.end(taken)]);
  }
  return spans;
}

const { expression } = fc.letrec((tie) => ({
  atom: fc.constantFrom('a', 'b', 'K', '\\d', '[ab]', '[^a]', '.', ' ', 'é', '😀', '\\b', '\\B', '(?m:^)', '$', '\\pL'),
  expression: fc.oneof(
    { maxDepth: 4 },
    tie('atom'),
    fc.array(tie('expression'), { minLength: 2, maxLength: 4 }).map((parts) => parts.join('')),
    fc.tuple(tie('expression'), tie('expression')).map(([a, b]) => `(${a}|${b})`),
    fc
      .tuple(tie('expression'), fc.constantFrom('*', '+', '?', '+?', '{2,3}'))
      .map(([part, repeat]) => `(?:${part})${repeat}`),
    tie('expression').map((part) => `(?i:${part})`),
  ),
}));
const texts = fc
  .array(fc.constantFrom('a', 'a', 'b', 'k', 'K', '7', ' ', '\n', 'é', 'É', '😀'), { maxLength: 30, size: 'max' })
  .map((characters) => characters.join(''));

describe.each(RE2_ENGINES)('on %s', (_name, engine) => {
  const setOf = (patterns, group = 0) =>
    new RegexSet(patterns.map((pattern) => ({ ...compileSearch(pattern, engine), group })));
  const spansOf = (pattern, text, group = 0) =>
    setOf([pattern], group)
      .findAll(text, Infinity)
      .map(({ start, end }) => [start, end]);

  it('finds what RE2 finds, for any pattern that it accepts', () => {
    const agrees = fc.property(expression, texts, (pattern, text) => {
      let groups;
      try {
        ({ groups } = compileSearch(pattern));
      } catch (error) {
        expect(error).toBeInstanceOf(PatternError);
        if (error.message.includes('nothing at all')) expect(byRe2(pattern, text, 0)).toEqual([]);
        return;
      }
      for (const group of [0, groups]) expect(spansOf(pattern, text, group)).toEqual(byRe2(pattern, text, group));
    });
    fc.assert(agrees, { seed: 6, numRuns: 1500 });
  });

  it('tells many patterns apart', () => {
    const set = setOf(Array.from({ length: 100 }, (_, i) => `\\bT${i}-\\d+`));
    const found = set.findAll('T0-1 T31-2 T32-3 T99-4 T100-5', Infinity);
    expect(found.map(({ pattern }) => pattern)).toEqual([0, 31, 32, 99]);
  });

  it.each([
    ['a*b|a', 100_000],
    ['(a+)+b', 0],
    ['a+', 1],
  ])('ends on %s in a long run, with each match whole', (pattern, count) => {
    expect(spansOf(pattern, 'a'.repeat(100_000))).toHaveLength(count);
  });

  it('stops at the deadline, and on a pattern that takes too many steps', () => {
    const text = 'a'.repeat(100_000);
    expect(() => setOf(['a{20}b']).findAll(text, 0)).toThrow(SearchTooCostly);
    expect(() => setOf(['(?:a?){800}b']).findAll(text, Infinity)).toThrow(SearchTooCostly);
  });

  it('says where a match may still be under way', () => {
    const set = setOf(['REF\\.\\s+\\d+']);
    expect(['See REF. ', 'See REF. 12', 'See REF. 12 '].map((text) => set.openFrom(text))).toEqual([4, 4, 12]);
  });

  it.each([
    ['\\Qa/b\\E', 'x a/b', [[2, 5]]],
    ['a/b\\s\\p{Greek}', '😀a/b α a/b\u00a0α', [[2, 7]]],
    ['(?P<n>\\d)[[:alpha:]]\\z', '\ud800 1a 2b', [[5, 7]]],
    ['A–\\d', 'A-1', [[0, 3]]],
  ])('reads %s as RE2 does, on normalised text', (pattern, text, spans) => {
    expect(spansOf(pattern, text)).toEqual(spans);
  });
});

describe('the choice of search', () => {
  it.each([
    '\\bEMP-\\d{6}\\b',
    '[A-Z]+-\\d+',
    '\\b\\d{6,}\\b',
    '(?i)ref\\.?\\s*(\\w+)',
    '\\w+@\\w+\\.example',
    '(a+)+b',
  ])('leaves %s to RE2', (pattern) => {
    expect(compileSearch(pattern).re2).toBeDefined();
  });

  it.each(['a*b|a', 'a(?:a*b)?', '.*z|a'])(
    'keeps %s, for which RE2 reads the text again after each match',
    (pattern) => {
      const readsFor = (length) => {
        const text = 'a'.repeat(length);
        const matcher = RE2JS.compile(pattern).matcher(text);
        const { charCodeAt } = String.prototype;
        let reads = 0;
        String.prototype.charCodeAt = function (at) {
          reads++;
          return charCodeAt.call(this, at);
        };
        try {
          while (matcher.find());
        } finally {
          String.prototype.charCodeAt = charCodeAt;
        }
        return reads;
      };
      expect(readsFor(800) / readsFor(200)).toBeGreaterThan(12);
      expect(compileSearch(pattern).re2).toBeUndefined();
    },
  );
});
