import { fieldName, type DataPath, type DataProblem } from '../../common/yaml/schema-problems';
import { readYaml, type FileProblem, type Locate, type YamlResult } from '../../common/yaml/yaml-file';
import { MAX_PROBLEMS } from '../../common/yaml/yaml-syntax';
import { typeNameOf, withCustomTypes } from '../../detection/entities/custom/custom-types';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { checkNames, entityIds } from './check-names';
import type { Vocabulary } from './compiled-policy';
import { Condition } from './conditions';
import { policyValidator, type BySelector, type PolicyDocument, type Rule } from './policy-document';
import { resolveEntities } from './policy-entities';
import { breadthOf } from './selectors';

const RULE_EFFECTS = ['action', 'protection_level', 'restore_mode', 'metadata'] as const;

const never = (path: DataPath, why: string, inKey = false): DataProblem => ({
  path,
  inKey,
  message: `${fieldName(path)} can never apply: ${why}.`,
});

/** Warnings for rules, conditions and entries that an earlier one always beats, or that set nothing. */
export function unreachableRules(document: PolicyDocument, types: TypeRegistry): DataProblem[] {
  const { rules = [], channel_rules = {}, output_guard } = document;
  const ruleSelectors = rules.map((rule) => rule.entity_type);
  const inMap = (path: DataPath, entries: BySelector<unknown> = {}): DataProblem[] => {
    const keys = Object.keys(entries);
    return shadowed(keys, types).map((i) => never([...path, keys[i]!], 'an earlier key names the same type', true));
  };
  return [
    ...shadowed(ruleSelectors, types).map((i) => never(['rules', i], 'an earlier rule names the same type')),
    ...rules.flatMap((rule, i) => withinRule(rule, ['rules', i])),
    ...Object.entries(channel_rules).flatMap(([channel, entries]) => inMap(['channel_rules', channel], entries)),
    ...inMap(['output_guard', 'entity_actions'], output_guard?.entity_actions),
    ...Object.entries(output_guard?.channels ?? {}).flatMap(([channel, { entity_actions }]) =>
      inMap(['output_guard', 'channels', channel, 'entity_actions'], entity_actions),
    ),
  ];
}

/** The indexes of selectors whose every type an earlier selector of the same breadth has taken. */
function shadowed(selectors: readonly string[], types: TypeRegistry): number[] {
  const taken = new Set<string>();
  return selectors.flatMap((selector, i) => {
    const claims = (types.select(selector) ?? []).map((type) => `${type.name} ${breadthOf(selector, { type }) ?? ''}`);
    if (claims.length === 0) claims.push(selector.toLowerCase());
    const isShadowed = claims.every((claim) => taken.has(claim));
    for (const claim of claims) taken.add(claim);
    return isShadowed ? [i] : [];
  });
}

function withinRule(rule: Rule, path: DataPath): DataProblem[] {
  const conditions = (rule.conditions ?? []).map(({ when }) => new Condition(when));
  if (conditions.length === 0 && RULE_EFFECTS.every((key) => rule[key] === undefined)) {
    return [never(path, 'it sets nothing')];
  }
  return conditions.flatMap((condition, i) =>
    conditions.slice(0, i).some((earlier) => earlier.covers(condition))
      ? never([...path, 'conditions', i], 'an earlier condition holds whenever this one does')
      : [],
  );
}

export interface PolicyText {
  readonly file: string;
  readonly text: string;
  /** The name that the file's path suggests. */
  readonly pathName?: string;
}

export interface PolicyFile {
  readonly document: PolicyDocument;
  readonly file: string;
  readonly locate: Locate;
}

export interface Problems {
  readonly errors: FileProblem[];
  readonly warnings: FileProblem[];
}

export interface ParsedPolicies extends Problems {
  readonly files: PolicyFile[];
  /** Names of files that could not be read as a policy. Their own errors say so: no others need to. */
  readonly unreadable: string[];
}

export const wholeFileProblem = (file: string, message: string): FileProblem => ({ file, line: 1, column: 1, message });

const read = ({ file, text }: PolicyText): YamlResult<PolicyDocument> =>
  text.trim() === ''
    ? { ok: false, problems: [wholeFileProblem(file, 'The file is empty.')] }
    : readYaml(file, text, policyValidator());

/** `others` are files that are loaded already, whose entities these may name. */
export function parsePolicies(
  texts: readonly PolicyText[],
  vocabulary: Vocabulary,
  others: readonly PolicyFile[] = [],
): ParsedPolicies {
  const parsed: ParsedPolicies = { files: [], unreadable: [], errors: [], warnings: [] };
  const results = texts.map(read);
  const documents = [...others.map(({ document }) => document), ...results.map((each) => each.ok && each.value)];
  const defined = documents.flatMap(entityIds).map(typeNameOf);
  texts.forEach((source, i) => parseInto(parsed, source, results[i]!, vocabulary, defined));
  return parsed;
}

function parseInto(
  parsed: ParsedPolicies,
  { file, pathName }: PolicyText,
  result: YamlResult<PolicyDocument>,
  vocabulary: Vocabulary,
  defined: readonly string[],
): void {
  if (!result.ok) {
    parsed.errors.push(...result.problems);
    if (pathName !== undefined) parsed.unreadable.push(pathName);
  }
  const content = result.ok ? { data: result.value, locate: result.locate } : result.rejected;
  if (!content) return;

  const types = withCustomTypes(
    vocabulary.types,
    entityIds(content.data).map((id) => ({ id })),
  );
  const { errors, warnings } = checkNames(content.data, { ...vocabulary, types }, defined);
  if (result.ok) {
    const { entities, ...found } = resolveEntities(result.value, pathName === undefined ? undefined : file);
    const document = entities.length === 0 ? result.value : { ...result.value, entities };
    errors.push(...found.errors);
    warnings.push(...found.warnings);
    parsed.files.push({ document, file, locate: result.locate });
    warnings.push(...unreachableRules(document, types));
    // Several tenants may each have a policy of one name, so their files cannot all be called after it.
    if (pathName !== undefined && pathName !== document.name && document.tenant_id === undefined) {
      warnings.push({ path: ['name'], message: `Requests call this policy "${document.name}", not "${pathName}".` });
    }
  }
  const place = ({ path, message, inKey }: DataProblem): FileProblem => content.locate(path, message, inKey);
  parsed.errors.push(...errors.slice(0, MAX_PROBLEMS).map(place));
  parsed.warnings.push(...warnings.slice(0, MAX_PROBLEMS).map(place));
}
