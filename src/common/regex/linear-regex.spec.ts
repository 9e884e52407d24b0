import { RE2_ENGINES } from '../../../test/support/re2-engines';
import { compileLinearRegex, PatternError } from './linear-regex';

describe.each(RE2_ENGINES)('compileLinearRegex on %s', (_name, engine) => {
  it('matches whole texts only, whichever alternative comes first', () => {
    const regex = compileLinearRegex('a|ab', engine);
    expect(['ab', 'a', 'abc', 'cab', 'ab\n'].map(regex.matchesWhole)).toEqual([true, true, false, false, false]);
  });

  it('ends on a pattern that a backtracking engine would not', () => {
    expect(compileLinearRegex('(a+)+b', engine).matchesWhole('a'.repeat(10_000))).toBe(false);
  });

  it.each([
    ['julia(?=x)', 'lookaround'],
    ['julia(?!x)', 'lookaround'],
    ['(?<=x)julia', 'lookaround'],
    ['(?<!x)julia', 'lookaround'],
    ['(julia)\\1', 'back-reference'],
    ['(?<n>julia)\\k<n>', 'back-reference'],
    ['julia\\u00e9', '\\x{00E9}'],
    ['(julia', 'missing closing )'],
    ['julia'.repeat(201), 'longer than 1000'],
    ['j{1000}'.repeat(11), 'repeats too much'],
  ])('says why it refuses pattern %#, without quoting it', (pattern, why) => {
    const compile = () => compileLinearRegex(pattern, engine);
    expect(compile).toThrow(PatternError);
    expect(compile).toThrow(why);
    expect(compile).not.toThrow('julia');
  });
});
