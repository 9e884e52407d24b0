import type { Span } from '../../../common/span';
import { CellKeys } from './cell-keys';
import { continuesAddress, continuesInNextColumn, wraps } from './joints';
import { readingOrder, type Phrase, type Row } from './reading-order';
import { heightOf, type Word } from './word';
import { unwrapCells } from './wrapped-cells';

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
