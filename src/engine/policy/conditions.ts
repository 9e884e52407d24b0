import type { DecisionContext } from './policy';
import type { When } from './policy-document';

const CONTEXT_KEYS = ['destination', 'provider', 'model', 'language'] as const;

/** The `when` of a rule's condition. Every test in it must hold, and a test of a value that is not given fails. */
export class Condition {
  private readonly tests: readonly { key: keyof DecisionContext; accepted: ReadonlySet<string> }[];
  private readonly impersonal?: boolean;

  constructor(when: When) {
    this.impersonal = when.impersonal;
    this.tests = CONTEXT_KEYS.flatMap((key) => {
      const values = when[key];
      return values === undefined ? [] : { key, accepted: new Set([values].flat().map((v) => v.toLowerCase())) };
    });
  }

  /** Whether there is a context in which it holds. */
  canHold(impersonal: boolean): boolean {
    return this.impersonal === undefined || this.impersonal === impersonal;
  }

  holds(context: DecisionContext, impersonal: boolean): boolean {
    for (const { key, accepted } of this.tests) {
      const value = context[key];
      if (value === undefined || !accepted.has(value.toLowerCase())) return false;
    }
    return this.canHold(impersonal);
  }

  /** Whether it holds wherever the other one does. */
  covers(other: Condition): boolean {
    if (this.impersonal !== undefined && this.impersonal !== other.impersonal) return false;
    return this.tests.every(({ key, accepted }) =>
      other.tests.some((test) => test.key === key && [...test.accepted].every((value) => accepted.has(value))),
    );
  }
}
