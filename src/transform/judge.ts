import type { Finding } from '../detection/detector';
import type { EntityType } from '../entities/entity-type';
import { selectTypes } from '../entities/select-types';
import { policyDenied } from '../errors';
import { ACTIONS, type Action, type Decision, type DecisionContext, type Policy } from '../policy/policy';
import { safeFieldName } from '../validation/request-checker';

/** A finding with what is to happen to it. */
export interface Judged extends Finding {
  readonly entityType: EntityType;
  readonly decision: Decision;
  readonly action: Action;
}

const strictness = (action: Action): number => ACTIONS.indexOf(action);
const stricter = (a: Action, b: Action = a): Action => (strictness(b) > strictness(a) ? b : a);

/** Where findings overlap, the better protected type names the whole, so that merging never loosens anything. */
export const byProtection = (a: Judged, b: Judged): number =>
  strictness(a.action) - strictness(b.action) || Number(a.decision.level === 1) - Number(b.decision.level === 1);

/** Applies a policy, as one request tightens it. */
export class Judge {
  private readonly overrides = new Map<EntityType, Action>();

  constructor(
    readonly policy: Policy,
    private readonly context: DecisionContext,
    overrides: Readonly<Record<string, Action>> = {},
  ) {
    for (const [selector, action] of Object.entries(overrides)) {
      for (const type of selectTypes(policy.types, selector, `protection_overrides.${safeFieldName(selector)}`)) {
        const ceiling = policy.decide(type, context, false).action;
        if (strictness(action) < strictness(ceiling)) {
          throw policyDenied(`protection_overrides cannot loosen ${type.name} from ${ceiling} to ${action}.`);
        }
        this.overrides.set(type, stricter(action, this.overrides.get(type)));
      }
    }
  }

  judge(finding: Finding, text: string): Judged {
    const { type, start, end, confidence, detector } = finding;
    const entityType = this.policy.types.get(type)!;
    const decision = this.policy.decide(entityType, this.context, finding.impersonal === true);
    const isListed = this.policy.isAllowListed(entityType, text.slice(start, end));
    const action = isListed ? 'allow' : stricter(decision.action, this.overrides.get(entityType));
    return { type, start, end, confidence, detector, entityType, decision, action };
  }
}
