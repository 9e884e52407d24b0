import { firstEndingAfter, type Span } from '../../text/span';
import type { Box, Field, Transcript } from '../transcript';
import { continuesAddress, wraps } from './joints';
import { readingOrder, type Phrase, type Row } from './reading-order';
import { around, grown, heightOf, pixelBox, turned, type Frame, type Size, type Word } from './word';

export interface PlacedWord extends Span {
  readonly word: Word;
  readonly phrase: Phrase;
}

/** Where some text stands, measured along its line as a word is. */
export interface Place extends Frame {
  readonly angle: number;
}

export interface Page extends Size {
  /** In a file of several pages. */
  readonly number?: number;
}

/** The words of a page as one text, with the way back from a span of it to its place. */
export class PageText {
  readonly words: PlacedWord[] = [];
  readonly field: Field;
  private readonly parts: string[] = [];
  private length = 0;

  /** `padding` is in line heights, and covers what is uncertain about the words' places. */
  constructor(
    words: readonly Word[],
    private readonly page: Page,
    private readonly padding: number,
    transcript: Transcript,
  ) {
    for (const block of readingOrder(words)) this.addBlock(block);
    this.field = transcript.add(this.parts.join(''), { boxesOf: (start, end) => this.boxesOf({ start, end }) });
  }

  /** One for each line that the span touches, so that the lengths of its words do not show. */
  placesOf({ start, end }: Span): Place[] {
    const lines = new Map<Phrase, Frame[]>();
    for (let at = firstEndingAfter(this.words, start); (this.words[at]?.start ?? end) < end; at++) {
      const { word, phrase, start: from } = this.words[at]!;
      const left = word.starts?.[start - from] ?? word.left;
      const right = word.starts?.[end - from] ?? word.right;
      const frames = lines.get(phrase) ?? lines.set(phrase, []).get(phrase)!;
      frames.push({ left, top: word.top, right: Math.max(left, right), bottom: word.bottom });
    }
    return [...lines].map(([phrase, frames]) => ({ ...around(frames), angle: phrase.words[0]!.angle }));
  }

  padded(place: Frame, morePixels = 0): Frame {
    const padding = this.padding * heightOf(place);
    return grown(place, 1 + morePixels + padding, 1 + morePixels + padding / 2);
  }

  boxesOf(span: Span): Box[] {
    const page = this.page.number === undefined ? {} : { page: this.page.number };
    return this.placesOf(span).map((place) => ({
      ...pixelBox(turned(this.padded(place), place.angle), this.page),
      ...page,
    }));
  }

  private addBlock(rows: readonly Row[]): void {
    const rightEdge = rows.reduce((edge, row) => (row.length === 1 ? Math.max(edge, row[0]!.right) : edge), -Infinity);
    rows.forEach((row, index) => {
      const above = rows[index - 1];
      row.forEach((phrase, cell) => {
        if (cell > 0) this.append('\t');
        else if (above) this.endLine(above, row, rightEdge);
        else if (this.length > 0) this.append('\n\n');
        this.addPhrase(phrase);
      });
    });
  }

  private endLine(above: Row, row: Row, rightEdge: number): void {
    const last = this.lastRun();
    const first = row[0]!.words[0]!.text;
    if (last.includes('@') && continuesAddress(last, first)) return;
    if (!wraps(above, row, rightEdge)) {
      this.append(row[0]!.top - above[0]!.bottom > heightOf(above[0]!) ? '\n\n' : '\n');
    } else if (/^\p{L}+-$/u.test(last) && /^\p{Ll}+\P{L}*$/u.test(first)) {
      this.dropHyphen();
    } else if (!/[\p{L}\p{N}]-$/u.test(last) && !(first.startsWith('@') && continuesAddress(last, first))) {
      this.append(' ');
    }
  }

  private addPhrase(phrase: Phrase): void {
    phrase.words.forEach((word, index) => {
      if (index > 0 && !continuesAddress(this.lastRun(), word.text, phrase.words[index + 1]?.text)) this.append(' ');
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
