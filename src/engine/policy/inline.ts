import { Type, type Static } from '@sinclair/typebox';
import { policyDenied, type Caller } from '../../common';
import { Closed, Name, OneOf } from '../../common/validation/schema';
import type { EntityType } from '../../detection/entities/entity-type';
import { selectTypes } from '../../detection/entities/select-types';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { ACTION_TABLE, ACTIONS, strictness, type Action } from './actions';
import { allowListFor, compileAllowList } from './allow-list';
import { strictest } from './inheritance';
import { RESTORE_MODES, type Decision, type Policy } from './policy';
import { breadthOf, matching } from './selectors';
import { actionOf } from './type-decider';

const MAX_ITEMS = 1000;

export const TypeNames = Type.Array(Name('A type, alias or category, or the id of a custom entity.'), {
  maxItems: MAX_ITEMS,
  description: 'Hides these types and no others. An empty list counts as absent.',
});

const InlineRule = Closed({
  entity_type: Name('A type, alias or category, or the id of a custom entity.'),
  action: Type.Optional(OneOf(ACTIONS)),
  protection_level: Type.Optional(Type.Unsafe<1 | 2 | 3>({ type: 'integer', enum: [1, 2, 3] })),
  restore_mode: Type.Optional(OneOf(RESTORE_MODES)),
});

/** A policy that comes with a request, on top of the caller's default one. */
export const InlinePolicy = Type.Object({
  entities: Type.Optional(TypeNames),
  allow_list: Type.Optional(Type.Array(Type.String(), { maxItems: MAX_ITEMS })),
  threshold: Type.Optional(Type.Number({ minimum: 0, maximum: 1 })),
  rules: Type.Optional(Type.Array(InlineRule, { maxItems: MAX_ITEMS })),
});
export type InlinePolicy = Static<typeof InlinePolicy>;

type InlineRule = NonNullable<InlinePolicy['rules']>[number];

const isLooser = (action: Action, than: Action): boolean => strictness(action) < strictness(than);

const cannotLoosen = (what: string): Error => policyDenied(`This credential is bound to policies, so ${what}.`);

/** A request may name a custom entity by its id alone. Fails on a name that means nothing. */
export function selectorsOf(name: string, types: TypeRegistry, field: string): string[] {
  const known = [name, `custom:${name}`].filter((selector) => types.select(selector));
  if (known.length === 0) selectTypes(types, name, field);
  return known.map((selector) => selector.toLowerCase());
}

/** The same policy in one spelling, with its names checked and nothing else in it. */
export function checkInline(
  { entities, allow_list, threshold, rules }: InlinePolicy,
  types: TypeRegistry,
): InlinePolicy {
  return {
    entities: entities?.flatMap((name, i) => selectorsOf(name, types, `policy.entities[${i}]`)),
    allow_list,
    threshold,
    rules: rules?.flatMap((rule, i) =>
      selectorsOf(rule.entity_type, types, `policy.rules[${i}].entity_type`).map((entity_type) => ({
        entity_type,
        action: actionOf(rule),
        restore_mode: rule.restore_mode,
      })),
    ),
  };
}

/** `change` says what becomes of the policy's action for a type. The guard lets by what it makes visible. */
function withActions(policy: Policy, change: (type: EntityType, action: Action) => Action): Policy {
  const decide: Policy['decide'] = (type, context, impersonal): Decision => {
    const decision = policy.decide(type, context, impersonal);
    const action = change(type, decision.action);
    return action === decision.action ? decision : { ...decision, action, rule: 'request' };
  };
  const guardPlan: Policy['guardPlan'] = (channel) => {
    const plan = policy.guardPlan(channel);
    const isMadeVisible = (type: EntityType, impersonal: boolean): boolean => {
      const { action } = policy.decide(type, {}, impersonal);
      return channel !== 'log_safe' && action !== 'allow' && change(type, action) === 'allow';
    };
    return {
      detectors: plan.detectors,
      actionFor: (type, impersonal) => (isMadeVisible(type, impersonal) ? 'allow' : plan.actionFor(type, impersonal)),
    };
  };
  return Object.assign(Object.create(policy) as Policy, { decide, guardPlan });
}

/** For a credential that is bound to policies, a change that loosens is refused, or has no effect where a condition decides. */
function withActionsFor(
  caller: Caller,
  policy: Policy,
  field: string,
  change: Parameters<typeof withActions>[1],
): Policy {
  if (!caller.policies) return withActions(policy, change);
  for (const type of policy.types.all) {
    const { action } = policy.decide(type, {}, false);
    if (isLooser(change(type, action), action)) throw cannotLoosen(`${field} cannot loosen ${type.name}`);
  }
  return withActions(policy, (type, action) => strictest([action, change(type, action)], ACTIONS)!);
}

function remembered<T>(work: (type: EntityType) => T): (type: EntityType) => T {
  const results = new Map<EntityType, T>();
  return (type) => {
    if (!results.has(type)) results.set(type, work(type));
    return results.get(type) as T;
  };
}

/** The policy, hiding the selected types and no others. What it blocks or masks for good stays so. */
export function hidingOnly(caller: Caller, policy: Policy, selectors: readonly string[] = []): Policy {
  if (selectors.length === 0) return policy;
  const distinct = [...new Set(selectors)];
  const isSelected = remembered((type) => distinct.some((selector) => breadthOf(selector, { type }) !== undefined));
  return withActionsFor(caller, policy, 'entities', (type, action) => {
    if (isSelected(type)) return action === 'allow' ? 'tokenize' : action;
    return ACTION_TABLE[action].isMandatory ? action : 'allow';
  });
}

/** The policy with a checked inline one on top. Restore modes only ever tighten. */
export function withInline(caller: Caller, base: Policy, inline: InlinePolicy): Policy {
  const { entities, allow_list = [], threshold = base.threshold, rules = [] } = inline;
  if (caller.policies && (allow_list.length > 0 || threshold > base.threshold)) {
    throw cannotLoosen('policy can have no allow_list and no higher threshold');
  }
  const ruleField = <Key extends keyof InlineRule>(key: Key): ((type: EntityType) => InlineRule[Key] | undefined) => {
    const entries = rules
      .filter((rule) => rule[key] !== undefined)
      .map((rule) => [rule.entity_type, rule[key]] as const);
    return remembered((type) => matching(entries, { type })[0]?.value);
  };
  const [ruledAction, modeOf] = [ruleField('action'), ruleField('restore_mode')];
  const narrowed = hidingOnly(caller, base, entities);
  const policy = withActionsFor(caller, narrowed, 'policy.rules', (type, action) => ruledAction(type) ?? action);
  const allowances = compileAllowList({ name: base.name, version: base.version, allow_list });
  const isListed = remembered((type) => allowListFor(allowances, { type }));
  const isAllowListed: Policy['isAllowListed'] = (type, value) =>
    base.isAllowListed(type, value) || isListed(type)(value);
  const restoreMode: Policy['restoreMode'] = (type, channel) =>
    strictest([base.restoreMode(type, channel), modeOf(type) ?? 'full'], RESTORE_MODES)!;
  return Object.assign(policy, { threshold, isAllowListed, restoreMode });
}
