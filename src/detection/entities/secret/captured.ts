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

/** With a digit, and with a capital or a sign that the names of mailboxes seldom have. */
const PASSWORD = String.raw`(?=[^\s@]{0,63}\d)(?=[^\s@]{0,63}[A-Z!#$*^~])[^\s"'@:/<>]{6,64}`;

/**
 * Matches right after the `@` of `user:password@host` with no scheme, and captures the password. Only a port, or a user
 * that is an email address, tells that from a label before an address.
 */
export const BARE_LOGIN =
  String.raw`(?<=\w:(${PASSWORD})@)(?=[\w.-]{1,128}:\d{2,5}(?!\w))` +
  String.raw`|(?<=@[\w.-]{1,128}\.[a-z]{2,24}:(${PASSWORD})@)(?=\w)`;
