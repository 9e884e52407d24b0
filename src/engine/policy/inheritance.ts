import type { Lineage, PolicyDocument } from './policy-document';
import type { Match } from './selectors';

/** How broadly an entry picks channels. Lower is more specific. */
export const Reach = { channel: 0, everyChannel: 1, policy: 2 } as const;

/** What one policy of a lineage says on a question. */
export interface InheritedValue<T> extends Match<T> {
  readonly reach: number;
}

export const reaching = <T>(reach: number, match: Match<T> | undefined): InheritedValue<T> | undefined =>
  match && { ...match, reach };

/**
 * The answers that count. A policy replaces an inherited answer only by being at least as specific, about both
 * the type and the channel. Callers take the strictest of what is left, so a broad entry tightens but never loosens.
 */
export function standingValues<T>(
  lineage: Lineage,
  ask: (document: PolicyDocument) => InheritedValue<T> | undefined,
): T[] {
  const standing: InheritedValue<T>[] = [];
  for (const document of lineage) {
    const answer = ask(document);
    if (answer && !standing.some((nearer) => nearer.breadth <= answer.breadth && nearer.reach <= answer.reach)) {
      standing.push(answer);
    }
  }
  return standing.map((answer) => answer.value);
}

export const strictest = <T>(values: readonly T[], loosestFirst: readonly T[]): T | undefined =>
  loosestFirst.findLast((value) => values.includes(value));

/** The policy's own setting, else the one that it inherits. */
export const nearest = <T>(lineage: Lineage, read: (document: PolicyDocument) => T | undefined): T | undefined =>
  lineage.map(read).find((value) => value !== undefined);
