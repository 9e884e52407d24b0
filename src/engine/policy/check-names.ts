import { compileLinearRegex, PatternError } from '../../common/regex/linear-regex';
import { didYouMean, editsBetween } from '../../common/text/suggest';
import { fieldName, type DataPath, type DataProblem } from '../../common/yaml/schema-problems';
import { MAX_PROBLEMS } from '../../common/yaml/yaml-syntax';
import { CUSTOM_DETECTOR } from '../../detection/detector';
import { builtinMeant } from '../../detection/entities/custom/custom-types';
import type { Vocabulary } from './compiled-policy';
import { BUILTIN_CHANNELS } from './policy';
import { EVERY, LEVEL_SELECTORS } from './selectors';

export interface Findings {
  readonly errors: DataProblem[];
  readonly warnings: DataProblem[];
}

interface Mention {
  readonly text: string;
  readonly path: DataPath;
  readonly inKey: boolean;
}

// Places in a policy, as dotted paths. "*" is every key or item, and "?" at the end means the keys themselves.
const GUARDS = ['output_guard', 'output_guard.channels.*'];
const ALLOW_ENTRIES = ['allow_list', 'allow_list.*'];
const SELECTORS = [
  'rules.*.entity_type',
  'channel_rules.*.?',
  'abstract_phrases.?',
  ...GUARDS.map((guard) => `${guard}.entity_actions.?`),
  ...ALLOW_ENTRIES.map((entry) => `${entry}.entity_type`),
];
const DETECTORS = ['detectors.*', ...GUARDS.map((guard) => `${guard}.detectors.*`)];
const PATTERNS = ALLOW_ENTRIES.flatMap((entry) => [`${entry}.pattern`, `${entry}.patterns.*`]);
const CHANNELS = ['channel_rules.?', 'output_guard.channels.?'];

const NOT_DEFINED = 'is not defined, so it has no effect until a tenant stores such an entity.';
const MAX_QUOTED = 60;
/** Of all patterns in a file: room for a thousand ordinary ones. */
const MAX_PATTERN_SIZE = 50_000;

/** The ids under `entities`, in data of any shape. */
export const entityIds = (data: unknown): string[] =>
  mentions(data, ['entities', '*', 'id'], []).map(({ text }) => text);

/**
 * Checks what a schema cannot: types, detectors, channels and patterns. It takes data of any shape, so that a file
 * that fails the schema still has all its problems reported at once. `elsewhere` are the custom types of other files.
 */
export function checkNames(
  data: unknown,
  { types, detectors }: Vocabulary,
  elsewhere: readonly string[] = [],
): Findings {
  const findings: Findings = { errors: [], warnings: [] };
  const at = (places: string[]): Mention[] => places.flatMap((place) => mentions(data, place.split('.'), []));
  const report = (list: DataProblem[], { text, path, inKey }: Mention, complaint: string): void => {
    const message = `${fieldName(inKey ? path.slice(0, -1) : path)}: "${text.slice(0, MAX_QUOTED)}" ${complaint}`;
    list.push({ path, inKey, message });
  };

  const selectors = [...types.selectors, ...LEVEL_SELECTORS];
  for (const mention of at(SELECTORS)) {
    const name = mention.text.toLowerCase();
    if (selectors.includes(name) || elsewhere.includes(name)) continue;
    if (name === 'custom' && elsewhere.length > 0) continue;
    const builtin = builtinMeant(name);
    const hint = didYouMean(mention.text, selectors);
    if (builtin) report(findings.warnings, mention, `means the built-in type ${builtin.name}, with all its finds.`);
    else if (/^custom(:.|$)/.test(name)) report(findings.warnings, mention, NOT_DEFINED);
    else report(findings.errors, mention, `is not a known type, category or level.${hint}`);
  }
  for (const mention of at(DETECTORS)) {
    if ([EVERY, CUSTOM_DETECTOR, ...detectors].includes(mention.text)) continue;
    const hint = didYouMean(mention.text, detectors) || ` Known: ${detectors.join(', ')}.`;
    report(findings.errors, mention, `is not a known detector.${hint}`);
  }
  for (const mention of at(CHANNELS)) {
    const near = BUILTIN_CHANNELS.find((channel) => editsBetween(channel, mention.text.toLowerCase()) <= 1);
    if (near && near !== mention.text) report(findings.warnings, mention, `is a new channel. Did you mean "${near}"?`);
  }
  findings.errors.push(...patternProblems(at(PATTERNS)));
  return findings;
}

function patternProblems(patterns: readonly Mention[]): DataProblem[] {
  const problems: DataProblem[] = [];
  let size = 0;
  for (const { text, path } of patterns) {
    try {
      size += compileLinearRegex(text).size;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      problems.push({ path, message: `${fieldName(path)}: ${error.message}` });
    }
    if (size > MAX_PATTERN_SIZE) {
      problems.push({ path, message: `Up to here, the patterns take more than ${MAX_PATTERN_SIZE} instructions.` });
    }
    if (size > MAX_PATTERN_SIZE || problems.length >= MAX_PROBLEMS) break;
  }
  return problems;
}

function mentions(data: unknown, [step, ...rest]: readonly string[], path: DataPath): Mention[] {
  if (step === undefined) return typeof data === 'string' ? [{ text: data, path, inKey: false }] : [];
  if (typeof data !== 'object' || data === null) return [];
  if (step === '?') {
    return Array.isArray(data) ? [] : Object.keys(data).map((text) => ({ text, path: [...path, text], inKey: true }));
  }
  return Object.entries(data)
    .filter(([key]) => step === '*' || key === step)
    .flatMap(([key, value]) => mentions(value, rest, [...path, key]));
}
