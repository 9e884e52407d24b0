import { columnKeys, HEADER_SEARCH_ROWS, type ColumnKeys } from '../shared/tables/column-keys';
import type { Values } from './attributes';
import type { Key } from './page';
import type { Tag } from './tags';

// Spans are capped, so that a few bytes cannot ask for a vast grid.
const MOST_COLUMNS = 256;
const LONGEST_HEADER = 80;

interface Cell {
  readonly column: number;
  readonly isHeader: boolean;
  readonly left?: Cell;
  text: string;
}

const spanOf = (value: string | undefined): number => Math.min(Math.max(parseInt(value ?? '', 10) || 1, 1), 1000);

class Table {
  row: object = {};
  cell?: Cell;
  private readonly firstRows: Cell[][] = [];
  /** For each column, the first row that a cell from above leaves free. */
  private readonly freeFrom = new Map<number, number>();
  private rowIndex = -1;
  private column = 0;
  private keys?: ColumnKeys;

  startRow(): void {
    [this.row, this.cell, this.column] = [{}, undefined, 0];
    if (++this.rowIndex < HEADER_SEARCH_ROWS) this.firstRows.push([]);
  }

  startCell(isHeader: boolean, columns: number, rows: number): void {
    if (this.rowIndex < 0) this.startRow();
    while ((this.freeFrom.get(this.column) ?? 0) > this.rowIndex) this.column++;
    const { column } = this;
    this.cell = { column, isHeader, left: this.cell, text: '' };
    if (column < MOST_COLUMNS) this.firstRows[this.rowIndex]?.push(this.cell);
    this.column += columns;
    for (let i = column; rows > 1 && i < Math.min(this.column, MOST_COLUMNS); i++) {
      this.freeFrom.set(i, this.rowIndex + rows);
    }
  }

  keyOf({ column, isHeader, left }: Cell): Key {
    const { rowIndex } = this;
    return () => {
      if (left?.text.endsWith(':')) return left.text.slice(0, -1);
      const label = left?.isHeader && !isHeader ? left.text : undefined;
      if (label && !this.firstRows.some((cells) => cells.length > 1 && cells.at(-1)!.isHeader)) return label;
      this.keys ??= columnKeys(this.firstRows.map(textsOf));
      return this.keys.keyAt(rowIndex, column) ?? label;
    };
  }
}

function textsOf(cells: readonly Cell[]): string[] {
  const texts: string[] = [];
  for (const { column, text } of cells) texts[column] = text;
  return texts;
}

/** Follows the tables of a page, to say which header a text stands under. */
export class Tables {
  private readonly open: Table[] = [];

  see({ kind, name }: Tag, values: Values): void {
    if (name === 'table' && kind === 'start') this.open.push(new Table());
    else if (name === 'table') this.open.pop();
    if (kind !== 'start' || !(name === 'tr' || name === 'td' || name === 'th')) return;
    // A fragment may hold rows without their table.
    const table = this.open.at(-1) ?? (this.open[0] = new Table());
    if (name === 'tr') table.startRow();
    else table.startCell(name === 'th', spanOf(values.get('colspan')), spanOf(values.get('rowspan')));
  }

  addText(text: string): { key: Key; row: object } | undefined {
    const table = this.open.at(-1);
    const cell = table?.cell;
    if (!cell) return undefined;
    if (cell.text.length <= LONGEST_HEADER) cell.text = `${cell.text} ${text.slice(0, LONGEST_HEADER + 1)}`.trim();
    return { key: table.keyOf(cell), row: table.row };
  }
}
