import type { Caller } from '../../common/caller';
import type { Policy } from '../../engine/policy/policy';
import type { PolicyAccess } from '../../engine/policy/policy-access';
import type { PolicyList } from './drafts.schema';

export const channelsFor = (caller: Caller, policy: Policy): string[] =>
  policy.channels.filter((channel) => caller.channels?.includes(channel) ?? true);

/** The policies and channels that a caller may use. */
export function policyListFor(caller: Caller, access: PolicyAccess): PolicyList {
  const policies = access.source
    .list(caller.tenant)
    .filter(({ name }) => caller.policies?.includes(name) ?? true)
    .map((policy) => {
      const { name, version, description } = policy;
      return { name, version, description, channels: channelsFor(caller, policy) };
    });
  return { default: access.nameFor(caller), policies: policies.sort((a, b) => a.name.localeCompare(b.name)) };
}
