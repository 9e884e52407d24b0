import { CoatcheckError, invalidInput, type Span } from '../../../common';
import { compileSearch, PatternError } from '../../../common/regex/linear-regex';
import { SearchTooCostly } from '../../../common/regex/regex-search';
import { RegexSet } from '../../../common/regex/regex-set';
import { normalise } from '../../../common/text/normalise';
import { fieldProblems, remoteProblems } from './check-fields';
import { withPattern, type CustomEntitySpec, type EntityProblem } from './entity-spec';
import { LocalFinder } from './local-finder';

export type { CustomEntitySpec, EntityProblem } from './entity-spec';

/** For trying a pattern out, apart from any call. */
const TRIAL_MS = 2000;
const TOO_COSTLY = 'The pattern takes too long on this text. Bound its repeats, as in {1,40}.';
/** Below the default threshold, a finding counts only with a context word. */
const NEEDS_CONTEXT_BELOW = 0.5;

/**
 * Checks what a schema cannot, and fills in an induced pattern. Each message is a whole sentence that quotes no value.
 * Only an entity from the operator's own files may name a URL.
 */
export function checkCustomEntity(
  written: CustomEntitySpec,
  origin: 'file' | 'request' = 'request',
): { spec: CustomEntitySpec; problems: EntityProblem[] } {
  const problems = [...fieldProblems(written), ...remoteProblems(written, origin)];
  let spec = written;
  try {
    spec = withPattern(written);
    problems.push(...findingProblems(spec));
  } catch (error) {
    if (error instanceof SearchTooCostly) problems.push({ field: 'pattern', message: TOO_COSTLY });
    else if (error instanceof PatternError) problems.push({ field: 'pattern', message: error.message });
    else if (error instanceof CoatcheckError) problems.push({ field: 'examples', message: error.message });
    else throw error;
  }
  return { spec, problems };
}

function findingProblems(spec: CustomEntitySpec): EntityProblem[] {
  const { pattern, values, value_group: group = 0, examples = [], near_misses: nearMisses = [] } = spec;
  const groups = pattern === undefined ? 0 : compileSearch(pattern).groups;
  if (!Number.isInteger(group) || group < 0 || group > groups) {
    return [{ field: 'value_group', message: `It must be from 0 to ${groups}, the number of the pattern's groups.` }];
  }
  if (examples.length + nearMisses.length === 0 || (pattern ?? values) === undefined) return [];

  const finder = new LocalFinder([spec]);
  const deadline = performance.now() + TRIAL_MS;
  const isFound = (text: string, least: number): boolean =>
    finder.find(normalise(text).text, {}, deadline).some(({ confidence }) => confidence >= least);
  const least = spec.context_words?.length ? NEEDS_CONTEXT_BELOW : 0;
  // An endpoint may find what the pattern does not, and a check never calls one.
  const missed = examples.flatMap((text, i) => (spec.endpoint || isFound(text, 0) ? [] : [i]));
  const matched = nearMisses.flatMap((text, i) => (isFound(text, least) ? [i] : []));
  return [
    ...missed.map((i) => ({ field: `examples[${i}]`, message: 'The entity does not match this example.' })),
    ...matched.map((i) => ({ field: `near_misses[${i}]`, message: 'The entity matches this near miss.' })),
  ];
}

/** A pattern's matches as a scan finds them, in UTF-16 units. Throws GUARDAI_INVALID_INPUT if it is refused. */
export function findMatches(pattern: string, text: string): Span[] {
  const normalised = normalise(text);
  try {
    return new RegexSet([{ ...compileSearch(pattern), group: 0 }])
      .findAll(normalised.text, performance.now() + TRIAL_MS)
      .map(({ start, end }) => normalised.toSource({ start, end }));
  } catch (error) {
    if (error instanceof SearchTooCostly) throw invalidInput(TOO_COSTLY);
    throw error instanceof PatternError ? invalidInput(error.message) : error;
  }
}
