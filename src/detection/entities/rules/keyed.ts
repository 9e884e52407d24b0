import type { Rule, Validator } from './rule';

export interface KeyedOptions {
  /** See `Anchors.keys`. Where the phrases of several rules end a key, only the longest counts. */
  readonly keys: readonly string[];
  /** Keys that end the same way and mean something else, such as `walletAddress`. */
  readonly exceptKeys?: RegExp;
  /** What a value must be like. */
  readonly accepts: Validator;
  /** Longer values are prose, which the other rules search. */
  readonly maxLength?: number;
  readonly confidence?: number;
}

const NO_VALUE = /^(?:n\/?a|none|null|nil|undefined|unknown|true|false|tb[acd]|not \w+|redacted|[ *?._-]+)$/i;

/** The whole value under a JSON key or column header that says what it is. */
export function keyed({ keys, exceptKeys, accepts, maxLength = 64, confidence = 0.8 }: KeyedOptions): Rule {
  return {
    on: { keys },
    find(search, start, end) {
      if (end - start > maxLength || exceptKeys?.test(search.key ?? '')) return 0;
      const value = search.text.slice(start, end);
      if (accepts(value) && !NO_VALUE.test(value)) search.report(start, end, confidence);
      return 0;
    },
  };
}
