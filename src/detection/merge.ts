import { byPosition, cutOut, firstEndingAfter, lengthOf, type Span } from '../common/span';
import { isCustom, type Finding } from './detector';

/** Up to here, sorting by insertion takes less time than the engine's sort spends on calling its comparer. */
const FEW = 48;

/** Sorts in place as `byPosition` does. Equal spans keep their order. */
export function sortByPosition<T extends Span>(spans: T[]): T[] {
  if (spans.length > FEW) return spans.sort(byPosition);
  for (let i = 1; i < spans.length; i++) {
    const span = spans[i]!;
    const { start, end } = span;
    let at = i;
    for (; at > 0; at--) {
      const before = spans[at - 1]!;
      if (before.start < start || (before.start === start && before.end >= end)) break;
      spans[at] = before;
    }
    spans[at] = span;
  }
  return spans;
}

/** Found by their context rather than their form, so their edges are the least sure. */
export const NAME_TYPES: ReadonlySet<string> = new Set(['person', 'company', 'location']);

/** Above zero if `a` must name the merged finding whatever its length, below zero if `b` must. */
export type Precedence<T> = (a: T, b: T) => number;

function unite<T extends Finding>(findings: T[], precedence: Precedence<T>): T[] {
  sortByPosition(findings);
  const united: T[] = [];
  for (let i = 0; i < findings.length;) {
    let winner = findings[i++]!;
    const { start } = winner;
    let { end } = winner;
    for (; i < findings.length && findings[i]!.start < end; i++) {
      const rival = findings[i]!;
      end = Math.max(end, rival.end);
      const lead =
        precedence(rival, winner) ||
        lengthOf(rival) - lengthOf(winner) ||
        Number(isCustom(rival)) - Number(isCustom(winner)) ||
        rival.confidence - winner.confidence;
      if (lead > 0) winner = rival;
    }
    united.push(winner.start === start && winner.end === end ? winner : { ...winner, start, end });
  }
  return united;
}

function outranksAny<T extends Finding>(name: T, sorted: readonly T[], precedence: Precedence<T>): boolean {
  for (let i = firstEndingAfter(sorted, name.start); i < sorted.length && sorted[i]!.start < name.end; i++) {
    if (precedence(name, sorted[i]!) > 0) return true;
  }
  return false;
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
  // Anyone can define a custom entity that matches names, so a name yields to one only if it loses no protection.
  const custom = unite(findings.filter(isCustom), precedence);
  for (const finding of findings) {
    const yields = NAME_TYPES.has(finding.type) && !outranksAny(finding, custom, precedence);
    (yields ? names : others).push(finding);
  }
  const formed = unite(others, precedence);
  return sortByPosition([...formed, ...unite(cutOut(text, names, formed), precedence)]);
}
