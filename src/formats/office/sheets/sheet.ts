import { HEADER_SEARCH_ROWS, rowKeys } from '../../shared/tables/column-keys';
import type { PartContext } from '../context';
import { readElements } from '../read-elements';
import { editedText, type Passage } from '../text/passages';
import { attributeOf, type XmlElement } from '../xml/element';
import { takeCell, underKey, writeNumber, writeText, type Cell, type Workbook } from './cells';

interface Row {
  readonly number: number;
  readonly cells: { readonly cell: Cell; readonly column: number }[];
}

/** A lone cell at the far right would cost a row of 16,384 places. Past this gap, columns are counted as they come. */
const WIDEST_GAP = 256;
const LIKE_A_NUMBER = /^[\d(+-][\d ()./-]*$/;

function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters === undefined
    ? undefined
    : [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function textsOf({ cells }: Row): string[] {
  const texts: string[] = [];
  for (const { cell, column } of cells) {
    while (texts.length < column) texts.push('');
    texts.push(cell.text);
  }
  return texts;
}

/** Reads a sheet row by row, as it is parsed. */
export class Sheet {
  private waiting: Row[] = [];
  private keysOf?: ReturnType<typeof rowKeys>;
  private lastRow = 0;
  private readonly cells: { cell: Cell; passage: Passage; row: number; column: number }[] = [];

  constructor(
    private readonly part: PartContext,
    private readonly workbook: Workbook,
    private readonly index: number,
  ) {}

  take(element: XmlElement): boolean {
    if (element.name !== 'x:row' || element.parent?.name !== 'x:sheetData') return false;
    const row: Row = { number: Number(attributeOf(element, 'r')) || this.lastRow + 1, cells: [] };
    let [column, next] = [-1, 0];
    for (const child of element.children) {
      column = columnOf(attributeOf(child, 'r')) ?? column + 1;
      const cell = takeCell(child, this.part, this.workbook);
      if (!cell) continue;
      const placed = Math.max(next, Math.min(column, next + WIDEST_GAP));
      row.cells.push({ cell, column: placed });
      next = placed + 1;
    }
    readElements(element, this.part);
    // Rows that a file leaves out are empty, and end a table.
    if (row.number > this.lastRow + 1 && this.lastRow > 0) this.waiting.push({ number: row.number - 1, cells: [] });
    this.lastRow = row.number;
    this.waiting.push(row);
    if (this.keysOf || this.waiting.length >= HEADER_SEARCH_ROWS) this.addRows();
    return true;
  }

  end(): void {
    this.addRows();
    this.part.onWrite.push(() => (this.part.reading.direction === 'transform' ? this.hide() : this.restore()));
  }

  private addRows(): void {
    const { passages } = this.part;
    const texts = this.waiting.map(textsOf);
    this.keysOf ??= rowKeys(texts);
    for (const [i, { number: row, cells }] of this.waiting.entries()) {
      const keys = this.keysOf(texts[i]!);
      let previous = 0;
      for (const { cell: taken, column } of cells) {
        const cell = underKey(taken, keys[column], this.workbook);
        passages.separate('\t'.repeat(column - previous));
        previous = column;
        this.cells.push({ cell, passage: passages.main(cell.text, keys[column]), row, column });
      }
      if (cells.length > 0) passages.separate('\n');
    }
    this.waiting = [];
  }

  /** A number is remembered by its column, so that it is one again even after the rows were sorted. */
  private placeOf(column: number, row?: number): string {
    return `sheet ${this.index} ${column} ${row ?? ''}`;
  }

  private hide(): void {
    const { origins } = this.part.reading;
    for (const { cell, passage, column } of this.cells) {
      writeText(cell, passage, this.part, this.workbook);
      if (passage.edits.length > 0 && typeof cell.source === 'string')
        origins.keep(this.placeOf(column), cell.text, cell.source);
    }
    // The same digits as text, in another row.
    for (const { cell, row, column } of this.cells) {
      if (typeof cell.source === 'string' || !LIKE_A_NUMBER.test(cell.text)) continue;
      if (origins.find(this.placeOf(column), cell.text)) origins.keep(this.placeOf(column, row), cell.text);
    }
  }

  private restore(): void {
    const { origins } = this.part.reading;
    for (const { cell, passage, row, column } of this.cells) {
      const text = passage.edits.length > 0 ? editedText(passage) : '';
      const stored = LIKE_A_NUMBER.test(text) ? origins.find(this.placeOf(column), text) : undefined;
      const isNumber = stored && origins.find(this.placeOf(column, row), text) === undefined;
      // A shared string is restored even if its cell no longer uses it, so that no token stays behind.
      if (!isNumber || typeof cell.source === 'number') writeText(cell, passage, this.part, this.workbook);
      if (isNumber) writeNumber(cell, stored, this.part);
    }
  }
}
