import type { Piece } from '../../common/text/pieces';

/** For each of the pieces that is a cell under a header, the first of them in its row. They must be in order. */
export function tableRows(pieces: Iterable<Piece>): Map<Piece, Piece> {
  const rows = new Map<Piece, Piece>();
  let last: { whole: Piece; end: number; row: Piece } | undefined;
  for (const piece of pieces) {
    if (piece.leaf || piece.key === undefined || rows.has(piece)) continue;
    const whole = piece.ancestorAt(0);
    const { start, end } = piece.spanAt(0, { start: 0, end: piece.text.length });
    const row = last?.whole === whole && !/[\r\n]/.test(whole.text.slice(last.end, start)) ? last.row : piece;
    rows.set(piece, row);
    last = { whole, end, row };
  }
  return rows;
}
