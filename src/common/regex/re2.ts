import { createRequire } from 'node:module';
import type * as Re2js from 're2js';
import type { Span } from '../span';

/** A compiled pattern, whichever build of RE2 runs it. */
export interface Re2Pattern {
  matchesWhole(text: string): boolean;
  /** The matches from an offset on, one after another: the group's span, or the match's if the group took no part. */
  matches(text: string, from: number, group: number): Iterable<Span>;
}

/** Takes a pattern that `re2js` has accepted, so that both builds refuse the same ones. */
export type Re2Engine = (parsed: Re2js.RE2JS) => Re2Pattern;

export const re2js: Re2Engine = (parsed) => ({
  matchesWhole: (text) => parsed.testExact(text),
  *matches(text, from, group) {
    const matcher = parsed.matcher(text);
    for (let found = matcher.find(from); found; found = matcher.find()) {
      const taken = matcher.start(group) < 0 ? 0 : group;
      yield { start: matcher.start(taken), end: matcher.end(taken) };
    }
  },
});

function overBinding(Binding: RegExpConstructor): Re2Engine {
  return (parsed) => {
    const source = parsed.pattern();
    // The binding rewrites JavaScript's escapes before RE2 reads a pattern, even inside \Q…\E.
    if (source.includes('\\Q')) return re2js(parsed);
    let search: RegExp, whole: RegExp;
    try {
      [search, whole] = [new Binding(source, 'dgu'), new Binding(`^(?:${source})$`, 'u')];
    } catch {
      // It has less room for a program than `re2js` has, and its Unicode tables may be older.
      return re2js(parsed);
    }
    return {
      matchesWhole: (text) => whole.test(text),
      *matches(text, from, group) {
        search.lastIndex = from;
        try {
          for (let match; (match = search.exec(text));) {
            const [start, end] = match.indices![group] ?? match.indices![0]!;
            yield { start, end };
          }
        } finally {
          // It keeps a copy of the last text that it saw.
          search.test('');
        }
      },
    };
  };
}

/** Undefined where the optional package `re2` is missing or has not been built. */
export function loadNativeRe2(): Re2Engine | undefined {
  try {
    // Not `require`, which a bundler would follow to a binary that it cannot hold.
    return overBinding(createRequire(__filename)('re2') as RegExpConstructor);
  } catch {
    return undefined;
  }
}
