import type { Caller, Limits } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import { readText } from '../../common/validation/text-size';
import type { Observer } from '../observer';
import { findViolations } from './find-violations';
import { GuardRequest, resultOf, type GuardResponse } from './input-guard.schema';
import { untrustedText } from './screening';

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
