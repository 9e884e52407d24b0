import type { Phrase, Row } from './reading-order';
import { around, heightOf } from './word';

/** In line heights: how much closer than two rows the lines of one cell must stand. */
const CLOSER_BY = 0.15;

const gapBetween = (above: Row, below: Row): number => around(below).top - around(above).bottom;

/** The cells of a table, with the further lines of those that wrap. */
export interface UnwrappedRows {
  readonly rows: Row[];
  readonly furtherLines: Map<Phrase, Phrase[]>;
}

/** For each phrase of a line, the cell that it starts under, if all of them do. */
function cellsAbove(line: Row, row: Row): Phrase[] | undefined {
  const cells = line.flatMap(
    (phrase) => row.find((cell) => Math.abs(cell.left - phrase.left) < heightOf(cell) / 2) ?? [],
  );
  return cells.length === line.length ? cells : undefined;
}

/** Takes out the lines that only go on with some cells of a table's row, and stand closer to it than the row above does. */
export function unwrapCells(lines: readonly Row[]): UnwrappedRows {
  const rows: Row[] = [];
  const furtherLines = new Map<Phrase, Phrase[]>();
  let rowGap = -Infinity;
  lines.forEach((line, at) => {
    const [row, above] = [rows.at(-1), lines[at - 1]];
    const gap = above ? gapBetween(above, line) : -Infinity;
    const isClose = row && line.length < row.length && gap < rowGap - CLOSER_BY * heightOf(line[0]!);
    const cells = isClose ? cellsAbove(line, row) : undefined;
    if (cells) {
      cells.forEach((cell, i) => (furtherLines.get(cell) ?? furtherLines.set(cell, []).get(cell)!).push(line[i]!));
      return;
    }
    rowGap = row && row.length > 1 ? gap : -Infinity;
    rows.push(line);
  });
  return { rows, furtherLines };
}
