import { policyDenied } from '../../common';
import { safeFieldName } from '../../common/validation/request-checker';
import { isCustom, type Finding } from '../../detection/detector';
import type { EntityType } from '../../detection/entities/entity-type';
import { selectTypes } from '../../detection/entities/select-types';
import { isReversible, strictness, type Action } from '../policy/actions';
import { RESTORE_MODES, type Decision, type DecisionContext, type Policy } from '../policy/policy';

/** A finding with what is to happen to it. */
export interface Judged extends Finding {
  readonly entityType: EntityType;
  readonly decision: Decision;
  readonly action: Action;
  readonly policy: Policy;
}

const stricter = (a: Action, b: Action = a): Action => (strictness(b) > strictness(a) ? b : a);

/** Whether some channel gets less of `a` back than of `b`. `formatted` shows all that `full` shows. */
function restoresLess({ policy, entityType }: Judged, b: Judged): boolean {
  const reserve = (type: EntityType, channel: string): number =>
    Math.max(RESTORE_MODES.indexOf(policy.restoreMode(type, channel)), RESTORE_MODES.indexOf('formatted'));
  return policy.channels.some((channel) => reserve(entityType, channel) > reserve(b.entityType, channel));
}

/** Where each is the stricter on some channel, a built-in type goes before a policy's, and that before a tenant's. */
function byRestoring(a: Judged, b: Judged): number {
  if (a.type === b.type || !isReversible(a) || !(isCustom(a) || isCustom(b))) return 0;
  const [aIsStricter, bIsStricter] = [restoresLess(a, b), restoresLess(b, a)];
  const standing = (each: Judged): number => (isCustom(each) ? Number(each.entityType.isStored === false) : 2);
  return aIsStricter && bIsStricter ? standing(a) - standing(b) : Number(aIsStricter) - Number(bIsStricter);
}

/** Where findings overlap, the better protected type names the whole, so that merging never loosens anything. */
export const byProtection = (a: Judged, b: Judged): number =>
  strictness(a.action) - strictness(b.action) ||
  byRestoring(a, b) ||
  Number(a.decision.level === 1) - Number(b.decision.level === 1);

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
    return { type, start, end, confidence, detector, entityType, decision, action, policy: this.policy };
  }
}
