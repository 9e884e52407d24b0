import { heedsKey } from '../../../detection/patterns';
import { columnKeys } from '../tables/column-keys';
import { isLabel, isSensitive, keyOf, type Keys } from '../tables/headers';
import type { Phrase, Row } from './reading-order';

const textOf = (phrase: Phrase): string => phrase.words.map(({ text }) => text).join(' ');

const overlap = (a: Phrase, b: Phrase): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

const opensTable = (row: Row): boolean => row.map(textOf).some((cell) => isLabel(cell) && isSensitive(keyOf(cell)));

const isHeader = (row: Row): boolean => opensTable(row) && row.every((cell) => !/\d/.test(textOf(cell)));

/** Runs of rows that have several cells. A single row with one cell may lie within, as where a cell's text wraps, unless it is the heading above another header. */
function tablesIn(rows: readonly Row[]): Row[][] {
  const tables: Row[][] = [];
  let lastAt = -Infinity;
  rows.forEach((row, at) => {
    if (row.length < 2) return;
    const table = tables.at(-1);
    if (table && at - lastAt <= (row.length === table[0]!.length && !isHeader(row) ? 2 : 1)) table.push(row);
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

const tells = (key: string | undefined): key is string => key !== undefined && (isSensitive(key) || heedsKey(key));

/** Reads the tables of one document in order, since a table may go on over the page without its header. */
export class CellKeys {
  private last?: { readonly full: Row; readonly keys: Keys };

  /** The cells whose header or label says what they hold. */
  of(rows: readonly Row[]): Map<Phrase, string> {
    const found = new Map<Phrase, string>();
    for (const [index, table] of tablesIn(rows).entries()) {
      const full = table.reduce((most, row) => (row.length > most.length ? row : most));
      const grid = table.map((row) => inColumns(row, full));
      const own = columnKeys(grid.map((row) => row.map((cell) => (cell ? textOf(cell) : ''))));
      const inherited = index > 0 || opensTable(table[0]!) ? undefined : this.keysAbove(full);
      const keysOf = (row: number): Keys => full.map((_, column) => inherited?.[column] ?? own.keyAt(row, column));
      grid.forEach((cells, row) =>
        keysOf(row).forEach((key, column) => {
          if (cells[column] && tells(key)) found.set(cells[column], key);
        }),
      );
      this.last = { full, keys: keysOf(grid.length).map((key) => (tells(key) ? key : undefined)) };
    }
    return found;
  }

  private keysAbove(full: Row): Keys | undefined {
    const { last } = this;
    const isSameTable = last?.full.length === full.length && full.every((cell, i) => overlap(cell, last.full[i]!) > 0);
    return isSameTable ? last.keys : undefined;
  }
}
