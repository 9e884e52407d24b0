import { firstEndingAfter, type Span } from '../../common/span';

const HAS_CONTENT = /[\p{L}\p{N}]/u;

function cellsOf(text: string, start: number, end: number): Span[] {
  const cells: Span[] = [];
  let at = start;
  for (const cell of text.slice(start, Math.max(start, end)).split('\t')) {
    const indent = cell.length - cell.trimStart().length;
    if (HAS_CONTENT.test(cell)) cells.push({ start: at + indent, end: at + cell.trimEnd().length });
    at += cell.length + 1;
  }
  return cells;
}

/** The parts of a span outside tabs, which keep a table's columns apart, and outside the sorted `placeholders`. */
export function cutOut(text: string, span: Span, placeholders: readonly Span[]): Span[] {
  const stretches: Span[] = [];
  let from = span.start;
  for (let i = firstEndingAfter(placeholders, from); i < placeholders.length; i++) {
    const { start, end } = placeholders[i]!;
    if (start >= span.end) break;
    stretches.push({ start: from, end: start });
    from = end;
  }
  if (stretches.length === 0 && !text.slice(from, span.end).includes('\t')) return [span];
  return [...stretches, { start: from, end: span.end }].flatMap(({ start, end }) => cellsOf(text, start, end));
}
