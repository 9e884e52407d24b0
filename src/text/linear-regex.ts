import type * as Re2 from 're2js';

/** A user's pattern. It runs in time linear in the text, whatever the pattern is. */
export interface LinearRegex {
  /** The number of instructions, for callers that bound the cost of many patterns. */
  readonly size: number;
  matchesWhole(text: string): boolean;
}

/** Says why a pattern was refused. It never quotes the pattern, which may hold a personal value. */
export class PatternError extends Error {
  override readonly name = 'PatternError';
}

const NOT_LINEAR = 'which RE2 leaves out because it cannot run in linear time';

const MAX_LENGTH = 1000;
/** Matching takes time in line with this too, and repeats such as `{1000}` multiply it. */
const MAX_INSTRUCTIONS = 10_000;

let library: typeof Re2 | undefined;

/** Compiles RE2 syntax, or throws a PatternError. */
export function compileLinearRegex(pattern: string): LinearRegex {
  if (pattern.length > MAX_LENGTH) throw new PatternError(`The pattern is longer than ${MAX_LENGTH} characters.`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most processes never need it, and callers are synchronous
  library ??= require('re2js') as typeof Re2;
  try {
    const compiled = library.RE2JS.compile(pattern);
    const size = compiled.programSize();
    if (size > MAX_INSTRUCTIONS) throw new PatternError('The pattern repeats too much.');
    return { size, matchesWhole: (text) => compiled.testExact(text) };
  } catch (error) {
    if (!(error instanceof library.RE2JSSyntaxException)) throw error;
    throw new PatternError(explain(error.getDescription(), error.getPattern() ?? ''));
  }
}

function explain(description: string, fragment: string): string {
  if (/^\(\?<?[=!]/.test(fragment)) return `The pattern uses lookaround, ${NOT_LINEAR}.`;
  if (/^\\[1-9k]/.test(fragment)) return `The pattern uses a back-reference, ${NOT_LINEAR}.`;
  if (fragment.startsWith('\\u')) return 'The pattern uses \\u. RE2 writes a code point as \\x{00E9}.';
  return `The pattern is not valid RE2: ${description}.`;
}
