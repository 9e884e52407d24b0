import { firstEndingAfter, type Edit, type Span } from '../../../common/span';
import { FROM_PICTURE } from '../../../detection/entities/rules/misread';
import type { Box, Field, Transcript } from '../../transcript';
import type { CellKeys } from './cell-keys';
import type { Phrase } from './reading-order';
import { RunningText, type PlacedWord } from './running-text';
import { around, grown, heightOf, pixelBox, turned, type Frame, type Size, type Word } from './word';

/** Where some text stands, measured along its line as a word is. */
export interface Place extends Frame {
  readonly angle: number;
}

export interface Page extends Size {
  /** In a file of several pages. */
  readonly number?: number;
}

/** For these, the looser rules for what OCR has read count more than a header. */
const IBAN_OR_CARD = /^(?=(?:\D{0,9}\d){15})(?:[A-Z]{2}\w{2,3}|\d\w{3,4})(?: \w{1,9}){3,8}$/;

/** Puts a page's words into the transcript, and knows the way back from a span of their text to its place. */
export class PageText {
  readonly text: string;
  readonly words: readonly PlacedWord[];
  private readonly fields: { field: Field; offset: number }[] = [];

  /** `padding` is in line heights, and covers what is uncertain about the words' places. */
  constructor(
    words: readonly Word[],
    private readonly page: Page,
    private readonly padding: number,
    transcript: Transcript,
    cellKeys?: CellKeys,
  ) {
    const running = new RunningText(words, cellKeys);
    this.text = running.text;
    this.words = running.words;
    // Only a PDF's own words know where each of their letters starts.
    const origin = words[0]?.starts ? undefined : FROM_PICTURE;
    const add = (offset: number, until: number, key = origin): void => {
      const boxesOf = (start: number, end: number): Box[] => this.boxesOf({ start: offset + start, end: offset + end });
      this.fields.push({ field: transcript.add(this.text.slice(offset, until), { key, boxesOf }), offset });
    };
    let from = 0;
    for (const { start, end, key } of running.keyedCells) {
      add(from, start);
      add(start, end, origin && IBAN_OR_CARD.test(this.text.slice(start, end)) ? origin : key);
      from = end;
    }
    add(from, this.text.length);
  }

  get edits(): Edit[] {
    return this.fields.flatMap(({ field, offset }) =>
      field.edits.map(({ start, end, text }) => ({ start: offset + start, end: offset + end, text })),
    );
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
}
