import { lazyPattern } from '../../../common/regex/lazy-pattern';
import type { Rule } from '../rules';
import type { Anchors } from '../rules/rule';
import { isPlaceholder, JUDGED_LENGTH } from './values';

/**
 * A secret in a fixed syntax. The bounded pattern is tried at the end of the anchor, and the first of its groups that
 * takes part is the secret. `fits` gets the start of the anchor.
 */
export function captured(on: Anchors, pattern: string, fits?: (text: string, at: number) => boolean): Rule {
  const compiled = lazyPattern(pattern, 'dy');
  return {
    on,
    find(search, anchorStart, anchorEnd) {
      const { text } = search;
      const sticky = compiled();
      sticky.lastIndex = anchorEnd;
      if (fits && !fits(text, anchorStart)) return 0;
      const span = sticky.exec(text)?.indices?.slice(1).find(Boolean);
      if (!span) return 0;
      const [start, end] = span;
      if (!isPlaceholder(text.slice(start, Math.min(end, start + JUDGED_LENGTH)))) search.report(start, end, 0.9);
      return end;
    },
  };
}
