import type { Piece } from '../../../common/text/pieces';
import type { Span } from '../../../common/span';
import { CutInsideValue } from '../../../common/text/window';

/**
 * A secret that is given as a JSON list is found item by item, and its rest is not recognised without its start.
 * So a window must not end at the comma after such an `item`.
 */
export function assertListNotCut(piece: Piece, item: Span | undefined, window: Span): void {
  if (!item || typeof piece.leaf?.node.step !== 'number') return;
  const { start, end } = piece.spanAt(0, item);
  if (/^"?\s*,$/.test(piece.ancestorAt(0).text.slice(end, window.end + 1))) throw new CutInsideValue(start);
}
