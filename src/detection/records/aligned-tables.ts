import type { Span } from '../../common';
import { lineEnd } from '../../common/text/lines';
import { hasUsualHeader, isHeaderCell, type Table, type TableCell } from './tables';

const MAX_LINE = 1000;
/** Words with single spaces between them. */
const CELL = /\S+(?: \S+)*/g;

const cellsOf = (line: string): Span[] =>
  line.length > MAX_LINE
    ? []
    : Array.from(line.matchAll(CELL), ({ 0: cell, index }) => ({ start: index, end: index + cell.length }));

/** Adds the rows from the offset on, each cell under the one header that it overlaps. Returns where they end. */
function readRows(text: string, from: number, headers: readonly TableCell[], cells: TableCell[]): number {
  let at = from;
  for (let end; at < text.length; at = end + 1) {
    end = lineEnd(text, at);
    const row = cellsOf(text.slice(at, end));
    if (row.length < 2) break;
    let column = 0;
    for (const cell of row) {
      while ((headers[column]?.end ?? Infinity) <= cell.start) column++;
      const [above, next] = [headers[column], headers[column + 1]];
      if (!above || above.start >= cell.end || (next && next.start < cell.end) || text[at + cell.start] === '-')
        continue;
      cells.push({ start: at + cell.start, end: at + cell.end, header: above.header });
    }
  }
  return at;
}

/** The tables whose columns are lined up with spaces, as data frames and reports are printed. */
export function alignedTables(text: string): Table[] {
  const tables: Table[] = [];
  for (let gap = text.indexOf('  '), at = 0; gap >= 0; gap = text.indexOf('  ', at)) {
    const [start, end] = [text.lastIndexOf('\n', gap) + 1, lineEnd(text, gap)];
    at = end + 1;
    const line = text.slice(start, end);
    // Most such gaps are the indentation of code.
    if (at >= text.length || line.length > MAX_LINE || !line.trimStart().includes('  ') || /[|:=]/.test(line)) continue;
    if (!/\p{L} {2,}\p{L}/u.test(line)) continue;
    const headers = cellsOf(line).map((cell) => ({ ...cell, header: line.slice(cell.start, cell.end) }));
    const names = headers.map(({ header }) => header);
    if (!names.every(isHeaderCell) || !hasUsualHeader(names)) continue;
    const cells: TableCell[] = [];
    at = readRows(text, at, headers, cells);
    tables.push({ start, end: at - 1, header: { start, end }, cells });
  }
  return tables;
}
