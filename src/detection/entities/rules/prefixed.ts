import { wordMatcher } from './matching';
import type { Rule, Validator } from './rule';

export interface PrefixedOptions {
  /** See `Anchors.literals`: `ghp_`, `AKIA`. */
  readonly prefixes: readonly string[];
  /** What follows the prefix. Only a last repeat may be unbounded, so that a failure costs a bounded time. */
  readonly rest: RegExp;
  /** Gets the value with its prefix. A failure drops it. */
  readonly validate?: Validator;
  readonly confidence?: number;
}

/** A value that starts with a fixed string, as most vendors' keys do. */
export function prefixed({ prefixes, rest, validate, confidence = 0.95 }: PrefixedOptions): Rule {
  const match = wordMatcher(rest);
  return {
    on: { literals: prefixes },
    find(search, start, prefixEnd) {
      const end = match(search.text, prefixEnd);
      if (end < 0) return 0;
      if (!validate || validate(search.text.slice(start, end))) search.report(start, end, confidence);
      return end;
    },
  };
}
