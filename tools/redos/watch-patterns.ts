import type { Pattern } from './source-patterns';

export const keyOf = ({ source, flags }: Omit<Pattern, 'site'>): string => `/${source}/${flags}`;

export interface Watched {
  readonly built: Pattern[];
  /** The sites that called `RegExp`. */
  readonly reached: Set<string>;
  /** By key: the patterns whose source went into another one, and those that searched a text. */
  readonly quoted: Set<string>;
  readonly used: Set<string>;
}

/** They build patterns for others, whose site says more. */
const HELPERS = /lazy-pattern|rules\/matching|secret\/captured/;

/** Records what the code in `folder` does with regular expressions while `work` runs. */
export async function watchPatterns(folder: string, work: () => Promise<void>): Promise<Watched> {
  const watched: Watched = { built: [], reached: new Set(), quoted: new Set(), used: new Set() };
  const Original = RegExp;
  const { source, exec } = Object.getOwnPropertyDescriptors(Original.prototype);
  const sourceOf = (pattern: RegExp): string => source.get!.call(pattern);
  const keyOfLive = (pattern: RegExp): string => keyOf({ source: sourceOf(pattern), flags: pattern.flags });

  globalThis.RegExp = new Proxy(Original, {
    construct(_target, [given, flags]: [string | RegExp, string?]) {
      const pattern = new Original(given, flags);
      const frames = new Error().stack!.split('\n').slice(2);
      const sites = frames.map((frame) => frame.slice(frame.indexOf(folder)).split(':', 2).join(':'));
      if (!frames[0]!.includes(folder)) return pattern;
      watched.reached.add(sites[0]!);
      const site = sites.find((each) => each.startsWith(folder) && !HELPERS.test(each)) ?? sites[0]!;
      watched.built.push({ source: sourceOf(pattern), flags: pattern.flags, site });
      return pattern;
    },
  });
  Object.defineProperties(Original.prototype, {
    source: {
      get(this: RegExp) {
        watched.quoted.add(keyOfLive(this));
        return sourceOf(this);
      },
    },
    exec: {
      value(this: RegExp, text: string) {
        watched.used.add(keyOfLive(this));
        return exec.value!.call(this, text);
      },
    },
  });
  try {
    await work();
  } finally {
    globalThis.RegExp = Original;
    Object.defineProperties(Original.prototype, { source, exec });
  }
  return watched;
}
