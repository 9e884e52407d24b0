import { byPosition, cutOut, lengthOf } from '../text/span';
import type { Finding } from './detector';

/** Found by their context rather than their form, so their edges are the least sure. */
export const NAME_TYPES: ReadonlySet<string> = new Set(['person', 'company', 'location']);

/** Above zero if `a` must name the merged finding whatever its length, below zero if `b` must. */
export type Precedence<T> = (a: T, b: T) => number;

function unite<T extends Finding>(findings: T[], precedence: Precedence<T>): T[] {
  findings.sort(byPosition);
  const united: T[] = [];
  for (let i = 0; i < findings.length;) {
    let winner = findings[i++]!;
    const { start } = winner;
    let { end } = winner;
    for (; i < findings.length && findings[i]!.start < end; i++) {
      const rival = findings[i]!;
      end = Math.max(end, rival.end);
      const lead =
        precedence(rival, winner) || lengthOf(rival) - lengthOf(winner) || rival.confidence - winner.confidence;
      if (lead > 0) winner = rival;
    }
    united.push(winner.start === start && winner.end === end ? winner : { ...winner, start, end });
  }
  return united;
}

/**
 * Gives sorted findings that do not overlap and that cover every letter and digit of the given ones.
 * A name yields to a value with a form, as "Baker" does to "221B Baker St". Other overlaps become one finding.
 */
export function mergeFindings<T extends Finding>(
  text: string,
  findings: readonly T[],
  precedence: Precedence<T> = () => 0,
): T[] {
  if (findings.length < 2) return [...findings];
  const names: T[] = [];
  const others: T[] = [];
  for (const finding of findings) (NAME_TYPES.has(finding.type) ? names : others).push(finding);
  const formed = unite(others, precedence);
  return formed.concat(unite(cutOut(text, names, formed), precedence)).sort(byPosition);
}
