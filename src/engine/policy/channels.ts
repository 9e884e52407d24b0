import { BUILTIN_CHANNELS } from './policy';
import type { Lineage } from './policy-document';
import { EVERY } from './selectors';

/** The built-in channels, and those that a policy or its ancestors declare. */
export function channelsOf(lineage: Lineage): string[] {
  const declared = lineage.flatMap((document) =>
    Object.keys({ ...document.channel_rules, ...document.output_guard?.channels }),
  );
  return [...new Set([...BUILTIN_CHANNELS, ...declared])].filter((channel) => channel !== EVERY);
}
