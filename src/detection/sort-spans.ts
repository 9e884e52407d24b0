import { byPosition, type Span } from '../common/span';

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
