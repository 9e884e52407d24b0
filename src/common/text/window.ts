import type { Span } from '../span';
import type { Piece, SplitText } from './pieces';

/** A window ends inside a token or a value, so it has to end at `start` at the latest. */
export class CutInsideValue extends Error {
  constructor(readonly start: number) {
    super('The window ends inside a value.');
  }
}

/** The spans of a piece that reach into a window of the whole text, without what lies before the window. */
export function inWindow<T extends Span>(piece: Piece, spans: readonly T[], window: Span): T[] {
  const inside: T[] = [];
  for (const span of spans) {
    const { start, end } = piece.spanAt(0, span);
    if (end <= window.start || start >= window.end) continue;
    if (end > window.end) throw new CutInsideValue(start);
    let first = span.start;
    while (piece.spanAt(0, { start: first, end: first }).start < window.start) first++;
    inside.push(first === span.start ? span : { ...span, start: first });
  }
  return inside;
}

/** What became of a window, in a text that was rewritten nowhere else. */
export const rewrittenWindow = (source: SplitText, rewritten: string, { start, end }: Span): string =>
  rewritten.slice(start, rewritten.length - (source.text.length - end));
