import { Injectable } from '@nestjs/common';
import { policyDenied, type Caller } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import type { FileProblem } from '../../common/yaml/yaml-file';
import type { Policy } from '../../engine/policy/policy';
import type { PolicyAccess } from '../../engine/policy/policy-access';
import { PolicyStore } from '../../engine/policy/policy-store';
import type { FileInput } from '../../formats/format';
import { compileDraft } from './compile-draft';
import type { PolicyList } from './drafts.schema';
import * as api from './drafts.schema';
import { Sandbox } from './sandbox';

const checkTransform = requestChecker(api.DraftTransformRequest);
const checkFile = requestChecker(api.DraftFileOptions);
const checkRehydrate = requestChecker(api.DraftRehydrateRequest);

type Verdict = Omit<api.DraftRehydrateResponse, 'result'>;

const inOrder = (problems: readonly FileProblem[]): Verdict['errors'] =>
  problems.map(({ file, ...problem }) => problem).sort((a, b) => a.line - b.line || a.column - b.column);

/** The round trip under a policy that comes with the request, in a sandbox. */
@Injectable()
export class Drafts {
  constructor(
    private readonly policies: PolicyStore,
    private readonly sandbox: Sandbox,
  ) {}

  async transform(caller: Caller, body: unknown): Promise<api.DraftTransformResponse> {
    const { draft, ...request } = checkTransform(body);
    const { verdict, policy } = this.compile(caller, draft);
    if (!policy) return verdict;
    const result = await this.sandbox.under(policy).transformer.transform(caller, request);
    return { ...verdict, channels: channelsFor(caller, policy), result };
  }

  async transformFile(caller: Caller, file: FileInput, body: unknown): Promise<api.DraftTransformResponse> {
    const { draft, ...options } = checkFile(body);
    const { verdict, policy } = this.compile(caller, draft);
    if (!policy) return verdict;
    const result = await this.sandbox.under(policy).files.transform(caller, file, options);
    return { ...verdict, channels: channelsFor(caller, policy), result };
  }

  async rehydrate(caller: Caller, body: unknown): Promise<api.DraftRehydrateResponse> {
    const { draft, ...request } = checkRehydrate(body);
    const { verdict, policy } = this.compile(caller, draft);
    if (!policy) return verdict;
    return { ...verdict, result: await this.sandbox.under(policy).rehydrator.rehydrate(caller, request) };
  }

  private compile({ tenant, policies }: Caller, draft: string): { verdict: Verdict; policy?: Policy } {
    if (policies) throw policyDenied('This credential is bound to policies, so it cannot try a draft.');
    const { policy, errors, warnings } = compileDraft(draft, tenant, this.policies.surroundingsOf(tenant));
    return { policy, verdict: { valid: policy !== undefined, errors: inOrder(errors), warnings: inOrder(warnings) } };
  }
}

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
