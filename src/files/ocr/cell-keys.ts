import { Scanner } from '../../detection/patterns/scanner';
import { BUILTIN_ENTITIES } from '../../entities/catalogue';
import { columnKeys } from '../tables/column-keys';
import { isTelling } from '../tables/headers';
import type { Phrase, Row } from './reading-order';

let scanner: Scanner | undefined;
const tellsOfValue = (key: string): boolean => (scanner ??= new Scanner(BUILTIN_ENTITIES)).heeds(key);

const textOf = (phrase: Phrase): string => phrase.words.map(({ text }) => text).join(' ');

const overlap = (a: Phrase, b: Phrase): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

/** Runs of rows that have several cells. A single row with one cell may lie within, as where a cell's text wraps. */
function tablesIn(rows: readonly Row[]): Row[][] {
  const tables: Row[][] = [];
  let lastAt = -Infinity;
  rows.forEach((row, at) => {
    if (row.length < 2) return;
    const table = tables.at(-1);
    if (table && at - lastAt <= (row.length === table[0]!.length ? 2 : 1)) table.push(row);
    else tables.push([row]);
    lastAt = at;
  });
  return tables.filter((table) => table.length > 1);
}

/** An empty cell leaves no trace on a page, so a short row's cells go to the columns of a full one that they stand under. */
function inColumns(row: Row, full: Row): (Phrase | undefined)[] {
  if (row.length === full.length) return [...row];
  const cells: (Phrase | undefined)[] = full.map(() => undefined);
  for (const cell of row) {
    const overlaps = full.map((other) => overlap(cell, other));
    cells[overlaps.indexOf(Math.max(...overlaps))] ??= cell;
  }
  return cells;
}

/** The cells whose header or label says what they hold. */
export function cellKeys(rows: readonly Row[]): Map<Phrase, string> {
  const found = new Map<Phrase, string>();
  for (const table of tablesIn(rows)) {
    const full = table.reduce((most, row) => (row.length > most.length ? row : most));
    const grid = table.map((row) => inColumns(row, full));
    const keys = columnKeys(grid.map((row) => row.map((cell) => (cell ? textOf(cell) : ''))));
    grid.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const key = keys.keyAt(row, column);
        if (cell && key && (isTelling(key) || tellsOfValue(key))) found.set(cell, key);
      }),
    );
  }
  return found;
}
