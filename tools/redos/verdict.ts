import { check, type Parameters } from 'recheck';
import type { Pattern } from './source-patterns';

/**
 * Counts of steps take the place of recheck's time limits, so that a busy machine gives the same verdict. The sizes are
 * those of its fuzzer, which takes the patterns that have look-arounds or high bounds. Its defaults need hours for these.
 */
export const PARAMETERS: Parameters = {
  timeout: 300_000,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
  maxSimpleRepeatCount: 2,
  maxAttackStringSize: 4000,
  attackLimit: 2_000_000,
  maxGeneStringSize: 400,
  maxIteration: 3,
};

/** What is in a look-behind that is the whole pattern. */
function insideOfLookBehind(source: string, flags: string): string | undefined {
  if (!source.startsWith('(?<=') || !source.endsWith(')')) return undefined;
  try {
    return new RegExp(source.slice('(?<='.length, -1), flags).source;
  } catch {
    // The look-behind closes earlier.
    return undefined;
  }
}

/**
 * recheck tries a sticky pattern at offset 0, where every look-behind fails at once. So a look-behind alone is read
 * forwards, and any other such pattern gets some text before it. recheck does not know `d`, which changes no search.
 */
export function asChecked(pattern: Omit<Pattern, 'site'>): [source: string, flags: string] {
  const [source, flags] = [pattern.source, pattern.flags.replace('d', '')];
  if (!flags.includes('y') || !source.includes('(?<=')) return [source, flags];
  const inside = insideOfLookBehind(source, flags);
  return [inside === undefined ? `[^]{0,8}(?:${source})` : `(?:${inside})$`, flags];
}

/** Why the pattern may take more than linear time; undefined if it does not. */
export async function faultOf(pattern: Omit<Pattern, 'site'>): Promise<string | undefined> {
  const result = await check(...asChecked(pattern), PARAMETERS);
  if (result.status === 'safe') return undefined;
  if (result.status === 'unknown') return `could not be checked (${result.error.kind})`;
  return `${result.complexity.summary} on ${result.attack.pattern}`;
}
