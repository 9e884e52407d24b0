import { invalidInput, policyDenied, type Caller } from '../../common';
import { didYouMean } from '../../common/text/suggest';
import { BUILTIN_CHANNELS, type Policy, type PolicySource } from './policy';

/** Picks a call's policy and channel, within what its credential allows. */
export class PolicyAccess {
  constructor(
    readonly source: PolicySource,
    private readonly defaultName: string,
  ) {}

  /** The name of the call's policy. A session keeps the policy that it began with. */
  nameFor(caller: Caller, requested?: string, ofSession?: string): string {
    const name = ofSession ?? requested ?? caller.policies?.[0] ?? this.defaultName;
    if (caller.policies && ![name, requested ?? name].every((each) => caller.policies!.includes(each))) {
      throw policyDenied(`This credential may use only these policies: ${caller.policies.join(', ')}.`);
    }
    if (requested !== undefined && requested !== name) {
      throw invalidInput(`policy must be left out or be "${name}", which is the session's policy.`);
    }
    return name;
  }

  policyFor(caller: Caller, requested?: string, ofSession?: string): Policy {
    const name = this.nameFor(caller, requested, ofSession);
    const policy = this.source.find(name, caller.tenant);
    if (policy) return policy;
    if (ofSession !== undefined) throw invalidInput(`The session's policy "${ofSession}" no longer exists.`);
    const names = this.source.list(caller.tenant).map((each) => each.name);
    throw invalidInput(`policy is not a known policy.${didYouMean(name, names) || ` There are: ${names.join(', ')}.`}`);
  }

  /** `policy` is undefined if the session's policy is gone. */
  channelFor(caller: Caller, policy: Policy | undefined, requested?: string): string {
    const channel = requested ?? caller.channels?.[0] ?? BUILTIN_CHANNELS[0];
    if (policy && !policy.channels.includes(channel)) {
      const hint = didYouMean(channel, policy.channels) || ` There are: ${policy.channels.join(', ')}.`;
      throw invalidInput(`output_channel is not a known channel.${hint}`);
    }
    if (caller.channels && !caller.channels.includes(channel)) {
      throw policyDenied(`This credential may use only these channels: ${caller.channels.join(', ')}.`);
    }
    return channel;
  }
}
