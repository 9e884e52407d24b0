import { isHidden, strictness, type Action } from './actions';
import { Condition } from './conditions';
import { nearest } from './inheritance';
import type { Decision, DecisionContext } from './policy';
import type { Lineage, PolicyDocument, Rule, Treatment } from './policy-document';
import type { Subject } from './selectors';
import { restoreModeOf, ruleLevel, rulesFor, traitsOf } from './type-rules';

const ACTION_OF_LEVEL = { 1: 'hard_mask', 2: 'tokenize', 3: 'abstract' } as const;
/** A condition is more specific than its rule, and less so than the next kind of selector. */
const CONDITION_BONUS = 0.5;
const NO_CONTEXT: DecisionContext = {};

interface Option {
  readonly condition?: Condition;
  readonly breadth: number;
  readonly strictness: number;
  readonly decision: Decision;
}

type Outcome = Pick<Decision, 'level' | 'restoreMode' | 'traits'>;

export const actionOf = (treatment: Treatment | undefined): Action | undefined =>
  treatment?.action ?? (treatment?.protection_level && ACTION_OF_LEVEL[treatment.protection_level]);

const ruleName = (document: PolicyDocument, rule: Rule): string => `${document.name}/${rule.entity_type.toLowerCase()}`;

/** Every decision that a policy can take on one type, built ahead so that deciding allocates nothing. */
export class TypeDecider {
  /** For each policy of the lineage, its options in the order in which they are tried. */
  private readonly options: readonly (readonly Option[])[];
  private readonly fallback: Decision;

  constructor(lineage: Lineage, subject: Subject) {
    const nearestRule = nearest(lineage, (document) => {
      const [match] = rulesFor(document, subject);
      return match && ruleName(document, match.value);
    });
    const defaultLevel = nearestRule ? undefined : nearest(lineage, ({ defaults }) => defaults?.protection_level);
    const outcome: Outcome = {
      level: ruleLevel(lineage, subject) ?? defaultLevel ?? subject.type.level,
      restoreMode: restoreModeOf(lineage, subject),
      traits: traitsOf(lineage, subject),
    };
    this.options = lineage.map((document) => optionsOf(document, subject, outcome)).filter((list) => list.length > 0);
    this.fallback = {
      ...outcome,
      action: nearest(lineage, ({ defaults }) => actionOf(defaults)) ?? 'tokenize',
      rule: nearestRule ?? `${lineage[0].name}/defaults`,
      reason: `No rule gives an action for ${subject.type.name} here, so the default action applies.`,
    };
  }

  /** As with `standingValues`: an inherited option stands if it is more specific, and wins if it is also stricter. */
  decide(context: DecisionContext, impersonal: boolean): Decision {
    let chosen: Option | undefined;
    let narrowest = Infinity;
    for (const options of this.options) {
      for (const option of options) {
        if (option.condition && !option.condition.holds(context, impersonal)) continue;
        if (option.breadth < narrowest) {
          narrowest = option.breadth;
          if (!chosen || option.strictness > chosen.strictness) chosen = option;
        }
        break;
      }
    }
    return chosen?.decision ?? this.fallback;
  }

  /** Whether the value stays visible, with no condition that could protect it. */
  alwaysAllows(impersonal: boolean): boolean {
    const mayProtect = ({ condition, decision }: Option): boolean =>
      isHidden(decision) && condition?.canHold(impersonal) === true;
    return !isHidden(this.decide(NO_CONTEXT, impersonal)) && !this.options.flat().some(mayProtect);
  }
}

function optionsOf(document: PolicyDocument, subject: Subject, outcome: Outcome): Option[] {
  const options: Option[] = [];
  for (const { value: rule, breadth } of rulesFor(document, subject)) {
    const source = `rule for ${rule.entity_type} in policy ${document.name}`;
    const add = (action: Action, reason: string, condition?: Condition): void => {
      options.push({
        condition,
        breadth: condition ? breadth - CONDITION_BONUS : breadth,
        strictness: strictness(action),
        decision: { ...outcome, action, rule: ruleName(document, rule), reason },
      });
    };
    rule.conditions?.forEach(({ when, action }, i) => {
      add(action, `Condition ${i + 1} (${Object.keys(when).join(', ')}) of the ${source} holds.`, new Condition(when));
    });
    const action = actionOf(rule);
    if (action === undefined) continue;
    add(action, `The ${source} ${rule.action ? 'says' : 'sets a level that means'} ${action}.`);
    break;
  }
  return options;
}
