import { wordMatcher } from './matching';
import type { Rule, Validator } from './rule';
import { followsHarmlessLabel, isAmidGroups, standsAlone } from './surroundings';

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
