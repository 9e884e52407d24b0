import { fieldName, type DataPath, type DataProblem } from '../../common/yaml/schema-problems';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { Condition } from './conditions';
import type { BySelector, PolicyDocument, Rule } from './policy-document';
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
