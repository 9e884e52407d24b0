import type { Caller } from '../caller';
import type { Limits } from '../limits';
import type { Observer } from '../observer';
import { requestChecker } from '../validation/request-checker';
import { readText } from '../validation/text-size';
import { findViolations } from './find-violations';
import { GuardRequest, type GuardResponse } from './input-guard.schema';
import { untrustedText } from './screening';
import { resultOf } from './violation';

const checkGuard = requestChecker(GuardRequest);

/** Answers "does this text try to steer the model?", whatever a policy says. */
export class InputGuard {
  constructor(
    private readonly limits: Limits,
    private readonly observer?: Observer,
  ) {}

  async guard(caller: Caller, body: unknown): Promise<GuardResponse> {
    const source = readText(checkGuard(body).input, 'input', this.limits);
    const result = resultOf(await findViolations(untrustedText(source)));
    const violations = result.violation_types;
    if (violations.length > 0) this.observer?.guarded?.({ caller, action: 'report', violations });
    return result;
  }
}
