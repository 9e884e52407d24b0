import type * as Re2 from 're2js';
import { loadNativeRe2, re2js, type Re2Engine, type Re2Pattern } from './re2';
import { possibleMatches, readProgram, suitsRe2, type Program, type Re2Instruction } from './regex-program';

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

/** A search may run every instruction at every character of a long text. */
const MAX_SEARCH_INSTRUCTIONS = 2500;

let library: typeof Re2 | undefined;
let installed: Re2Engine | undefined;
const installedEngine = (): Re2Engine => (installed ??= loadNativeRe2() ?? re2js);

/** Compiles RE2 syntax, or throws a PatternError. */
export function compileLinearRegex(pattern: string, engine = installedEngine()): LinearRegex {
  const compiled = compile(pattern, MAX_INSTRUCTIONS);
  const running = engine(compiled);
  return { size: compiled.programSize(), matchesWhole: (text) => running.matchesWhole(text) };
}

export interface SearchPattern {
  readonly program: Program;
  readonly groups: number;
  /** Absent where `suitsRe2` says no. */
  readonly re2?: Re2Pattern;
}

/** Each change to a tenant's entities asks for all of its patterns again. */
const searches = new Map<string, SearchPattern>();
const MAX_KEPT_SEARCHES = 1000;

/** Compiles a pattern for a RegexSet, or throws a PatternError. */
export function compileSearch(pattern: string, engine = installedEngine()): SearchPattern {
  const known = engine === installed && searches.get(pattern);
  if (known) return known;
  const compiled = compile(pattern, MAX_SEARCH_INSTRUCTIONS);
  // This is no public part of `re2js`, which is why its version is pinned.
  const { inst, start } = compiled.re2().prog as { inst: Re2Instruction[]; start: number };
  const program = readProgram(inst, start);
  const { empty, longer } = possibleMatches(program);
  if (empty) throw new PatternError('The pattern can match the empty string. Require a character, as with + for *.');
  if (!longer)
    throw new PatternError('The pattern can match nothing at all. Move or drop its ^, $, \\b or empty class.');
  const search = { program, groups: compiled.groupCount(), re2: suitsRe2(program) ? engine(compiled) : undefined };
  if (searches.size >= MAX_KEPT_SEARCHES) searches.delete(searches.keys().next().value!);
  if (engine === installed) searches.set(pattern, search);
  return search;
}

function compile(pattern: string, maxInstructions: number): Re2.RE2JS {
  if (pattern.length > MAX_LENGTH) throw new PatternError(`The pattern is longer than ${MAX_LENGTH} characters.`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most processes never need it, and callers are synchronous
  library ??= require('re2js') as typeof Re2;
  try {
    const compiled = library.RE2JS.compile(pattern);
    if (compiled.programSize() <= maxInstructions) return compiled;
    throw new PatternError('The pattern repeats too much. Write + or {20,} in place of a large count.');
  } catch (error) {
    if (!(error instanceof library.RE2JSSyntaxException)) throw error;
    throw new PatternError(explain(error.getDescription(), error.getPattern() ?? ''));
  }
}

function explain(description: string, fragment: string): string {
  if (/^\(\?<?[=!]/.test(fragment))
    return `The pattern uses lookaround, ${NOT_LINEAR}. Write \\b for the edge of a word, or match the surroundings and name the value's group in value_group.`;
  if (/^\\[1-9k]/.test(fragment))
    return `The pattern uses a back-reference, ${NOT_LINEAR}. Write the group out again, or list the cases with |.`;
  if (fragment.startsWith('\\u')) return 'The pattern uses \\u. RE2 writes a code point as \\x{00E9}.';
  return `The pattern is not valid RE2: ${description}. Put \\ before a bracket or sign that is meant as text.`;
}
