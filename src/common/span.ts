/** A half-open range. Inside the engine it always counts UTF-16 units, so that `slice` works. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const lengthOf = (span: Span): number => span.end - span.start;

/** Sorts by start, and the longer span first where two start together. */
export const byPosition = (a: Span, b: Span): number => a.start - b.start || b.end - a.end;

/** Of sorted spans that overlap, keeps the leftmost and longest. */
export function disjoint<T extends Span>(sorted: readonly T[]): T[] {
  const kept: T[] = [];
  for (const span of sorted) if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const EDGE_FILLER = /[\s,;:|]/;

/**
 * The parts of `spans` that lie outside all `holes`, less those with no letter or digit left.
 * The holes must be sorted and must not overlap.
 */
export function cutOut<T extends Span>(text: string, spans: readonly T[], holes: readonly Span[]): T[] {
  const parts: T[] = [];
  for (const span of spans) {
    let hole = firstEndingAfter(holes, span.start);
    if (hole === holes.length || holes[hole]!.start >= span.end) {
      parts.push(span);
      continue;
    }
    for (let from = span.start; from < span.end; from = holes[hole++]?.end ?? span.end) {
      let start = from;
      let end = Math.min(holes[hole]?.start ?? span.end, span.end);
      while (start < end && EDGE_FILLER.test(text[start]!)) start++;
      while (start < end && EDGE_FILLER.test(text[end - 1]!)) end--;
      if (start < end && LETTER_OR_DIGIT.test(text.slice(start, end))) parts.push({ ...span, start, end });
    }
  }
  return parts;
}

/** The index of the first of the sorted, disjoint `spans` that ends after `offset`; their count if none does. */
export function firstEndingAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle]!.end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export interface Edit extends Span {
  readonly text: string;
}

/** Makes the edits, which must be sorted and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of edits) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Whether one of the sorted, disjoint spans holds the whole of this one. */
export function isCovered(sorted: readonly Span[], span: Span): boolean {
  const around = sorted[firstEndingAfter(sorted, span.start)];
  return around !== undefined && contains(around, span);
}

/** Whether any of the sorted, disjoint spans overlaps this one. */
export function touchesAny(sorted: readonly Span[], span: Span): boolean {
  const next = sorted[firstEndingAfter(sorted, span.start)];
  return next !== undefined && overlaps(next, span);
}

/** The span's other fields, at another place. */
export const movedTo = <T extends Span>(span: T, { start, end }: Span): T =>
  start === span.start && end === span.end ? span : { ...span, start, end };
