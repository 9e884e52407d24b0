import type { Span } from '../../../common';
import { CellKeys } from './cell-keys';
import { readingOrder, type Phrase, type Row } from './reading-order';
import { around, heightOf, widthOf, type Word } from './word';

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

const CLOSED_ADDRESS = /@[^@\s]+\.[a-z]{2,}\W*$/i;
const DOMAIN = /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}\W*$/i;
const COMMON_ENDING = /^\.?(com|org|net|edu|gov|io|de|uk|ch|fr|nl|eu|info|co\.uk)\W*$/;

/** Whether two words are halves of one email address, which OCR or the end of a line has parted. */
export function continuesAddress(before: string, after: string, next = ''): boolean {
  if (before.endsWith('@')) return before.length > 1 && /^[\w-]+\./.test(after + next.slice(0, 1));
  if (after === '@') return DOMAIN.test(next);
  if (after.startsWith('@')) return /\w$/.test(before) && (DOMAIN.test(after.slice(1)) || COMMON_ENDING.test(next));
  if (/\w@/.test(before)) {
    if (CLOSED_ADDRESS.test(before)) return /\.co\.?$/.test(before) && /^\.?(uk|m)\W*$/.test(after);
    return COMMON_ENDING.test(after) || /^\.[a-z]{2}/.test(after) || DOMAIN.test(after) || after === '.';
  }
  return /^[a-z\d][\w.+-]*[._+-]$/.test(before) && /^[a-z\d][\w.+-]*@/.test(after) && !isSentenceEnd(before);
}

const isSentenceEnd = (word: string): boolean => /^(at|to|me|us|it|here|below|you|mail|email)\.$/.test(word);

/** Whether the row ends only because the next word did not fit, so that a value may go on in the next. */
export function wraps(row: Row, next: Row, rightEdge: number): boolean {
  if (row.length > 1 || next.length > 1) return false;
  const [line, below] = [row[0]!, next[0]!];
  const height = heightOf(line);
  const first: Word = below.words[0]!;
  const startsAnItem =
    /^([•*–-]|\d+[.)])$/.test(first.text) || below.words.slice(0, 3).some(({ text }) => text.endsWith(':'));
  return (
    line.words.length >= 4 &&
    !line.words.slice(0, 2).some(({ text }) => text.endsWith(':') && line.words.length < 9) &&
    !startsAnItem &&
    below.top - line.bottom < height &&
    Math.abs(heightOf(below) - height) < 0.35 * height &&
    line.right + widthOf(first) + height > rightEdge
  );
}

/** Whether a column ends in the middle of a sentence, which goes on higher up. */
export const continuesInNextColumn = (last: Row, first: Row): boolean =>
  first[0]!.top < last[0]!.top && last[0]!.words.length >= 4 && !/[.!?:]$/.test(last.at(-1)!.words.at(-1)!.text);

export interface PlacedWord extends Span {
  readonly word: Word;
  readonly phrase: Phrase;
}

/** The words of a page as one text: tabs between cells, and wrapped lines joined so that no value is cut in two. */
export class RunningText {
  readonly words: PlacedWord[] = [];
  readonly keyedCells: (Span & { readonly key: string })[] = [];
  private readonly parts: string[] = [];
  private length = 0;

  constructor(
    words: readonly Word[],
    private readonly cellKeys = new CellKeys(),
  ) {
    const blocks = readingOrder(words);
    blocks.forEach((rows, index) => {
      const above = blocks[index - 1]?.at(-1);
      if (above) this.append(continuesInNextColumn(above, rows[0]!) ? ' ' : '\n\n');
      this.addBlock(rows);
    });
  }

  get text(): string {
    return this.parts.join('');
  }

  private addBlock(lines: readonly Row[]): void {
    const { rows, furtherLines } = unwrapCells(lines);
    const keys = this.cellKeys.of(rows);
    const rightEdge = rows.reduce((edge, row) => (row.length === 1 ? Math.max(edge, row[0]!.right) : edge), -Infinity);
    rows.forEach((row, index) => {
      row.forEach((phrase, cell) => {
        if (cell > 0) this.append('\t');
        else if (index > 0) this.endLine(rows[index - 1]!, row, rightEdge);
        const start = this.length;
        this.addPhrase(phrase);
        for (const line of furtherLines.get(phrase) ?? []) this.continueCell(line, start);
        if (keys.has(phrase)) this.keyedCells.push({ start, end: this.length, key: keys.get(phrase)! });
      });
    });
  }

  private endLine(above: Row, row: Row, rightEdge: number): void {
    const last = this.lastRun();
    const first = row[0]!.words[0]!.text;
    if (above.length === 1 && row.length === 1 && last.includes('@') && continuesAddress(last, first)) return;
    if (!wraps(above, row, rightEdge)) {
      this.append(row[0]!.top - above[0]!.bottom > heightOf(above[0]!) && row.length === 1 ? '\n\n' : '\n');
    } else if (/^\p{L}+-$/u.test(last) && /^\p{Ll}+\P{L}*$/u.test(first)) {
      this.dropHyphen();
    } else if (!/[\p{L}\p{N}]-$/u.test(last) && !(first.startsWith('@') && continuesAddress(last, first))) {
      this.append(' ');
    }
  }

  /** A narrow column breaks an email address at any letter. */
  private continueCell(line: Phrase, cellStart: number): void {
    const last = this.lastRun();
    const isOneWord = last.length === this.length - cellStart && line.words.length === 1;
    const isAddress = isOneWord && last.includes('@') !== line.words[0]!.text.includes('@') && /^[a-z\d]/.test(last);
    if (!isAddress && !last.endsWith('-')) this.append(' ');
    this.addPhrase(line);
  }

  private addPhrase(phrase: Phrase): void {
    phrase.words.forEach((word, index) => {
      // Only OCR puts spaces where there are none.
      const isParted = !word.starts && continuesAddress(this.lastRun(), word.text, phrase.words[index + 1]?.text);
      if (index > 0 && !isParted) this.append(' ');
      this.words.push({ word, phrase, start: this.length, end: this.length + word.text.length });
      this.append(word.text);
    });
  }

  /** The text since the last space, as far back as an address can reach. */
  private lastRun(): string {
    return this.parts.slice(-6).join('').slice(-256).split(/\s/).at(-1)!;
  }

  private dropHyphen(): void {
    const last = this.words.pop()!;
    this.words.push({ ...last, end: --this.length });
    this.parts.push(this.parts.pop()!.slice(0, -1));
  }

  private append(text: string): void {
    this.parts.push(text);
    this.length += text.length;
  }
}
