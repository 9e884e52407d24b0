import { strictest } from './inheritance';
import { GUARD_ACTIONS, RESTORE_MODES, type GuardPlan, type Policy } from './policy';

/** The policy, with a channel giving no more than the channels in `ceilings` do, type by type. */
export function withCeilings(policy: Policy, ceilings: readonly string[]): Policy {
  if (ceilings.length === 0) return policy;
  const restoreMode: Policy['restoreMode'] = (type, channel) => {
    // `formatted` shows all that `full` shows, so it is no ceiling.
    const limits = ceilings.map((each) => policy.restoreMode(type, each)).filter((mode) => mode !== 'formatted');
    return strictest([policy.restoreMode(type, channel), ...limits], RESTORE_MODES)!;
  };
  const guardPlan = (channel: string): GuardPlan => {
    const plans = [channel, ...ceilings].map((each) => policy.guardPlan(each));
    return {
      detectors: [...new Set(plans.flatMap(({ detectors }) => detectors))],
      actionFor: (type, impersonal) =>
        strictest(
          plans.map((plan) => plan.actionFor(type, impersonal)),
          GUARD_ACTIONS,
        )!,
    };
  };
  return Object.assign(Object.create(policy) as Policy, { restoreMode, guardPlan });
}
