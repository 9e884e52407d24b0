import { wordMatcher } from './matching';
import type { Rule, Validator } from './rule';
import { followsHarmlessLabel, isAmidGroups, standsAlone } from './surroundings';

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

export interface ShapedOptions {
  /** See `Anchors.shapes`: `###-##-####`, `AA ## ## ## A`. */
  readonly shapes: readonly string[];
  /** Narrows the shapes, which take letters of either case, and sets the end of a shape with `*`. */
  readonly pattern?: RegExp;
  readonly validate?: Validator;
  /** Below 0.5 the value is found only at a lower threshold or, from 0.35, under its country's locale. */
  readonly confidence: number;
  /** The confidence when `validate` fails. Absent: the value is dropped. */
  readonly unchecked?: number;
}

/** From this confidence on, a format speaks for itself whatever stands around it. */
const UNMISTAKABLE = 0.8;
const DOUBT_PENALTY = 0.35;

/** A value that its format gives away, with no label. */
export function shaped({ shapes, pattern, validate, confidence, unchecked = 0 }: ShapedOptions): Rule {
  const match = pattern && wordMatcher(pattern);
  return {
    on: { shapes },
    find(search, start, shapeEnd) {
      const { text } = search;
      const end = match ? match(text, start) : shapeEnd;
      if (end < 0 || !standsAlone(text, start, end)) return 0;
      const mistakable = confidence < UNMISTAKABLE;
      if (mistakable && isAmidGroups(text, start, end)) return 0;
      const score = !validate || validate(text.slice(start, end)) ? confidence : unchecked;
      if (score === 0) return 0;
      search.report(start, end, mistakable && followsHarmlessLabel(text, start) ? score - DOUBT_PENALTY : score);
      return 0;
    },
  };
}
