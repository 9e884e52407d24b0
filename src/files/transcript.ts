import { applyEdits, type Edit } from '../text/span';

/** In pixels of the upright image or page. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From 1, in a file of several pages. */
  readonly page?: number;
}

export interface FieldHints {
  /** The column header, label or property that the text stands under, as evidence of what it is. */
  readonly key?: string;
  readonly parentKey?: string;
  /** Where a span of the text is shown, for text that was read from a picture. */
  readonly boxesOf?: (start: number, end: number) => Box[];
}

const PARTS_TO_JOIN = 4096;
const NO_EDITS: readonly Edit[] = [];

/** Text that is scanned as one, with the file's own escapes undone. No value reaches from one field into the next. */
export class Field {
  /** Sorted and disjoint, within `text`. They are there by the time the file is written. */
  edits = NO_EDITS;

  constructor(
    readonly text: string,
    /** In the transcript's text. */
    readonly start: number,
    readonly hints?: FieldHints,
  ) {}

  get edited(): string {
    return applyEdits(this.text, this.edits);
  }
}

/** All the text of a file, in reading order. With its edits made, it is the response's text. */
export class Transcript {
  readonly fields: Field[] = [];
  private readonly joined: string[] = [];
  private readonly parts: string[] = [];
  private length = 0;

  get text(): string {
    return this.joined.concat(this.parts).join('');
  }

  /** A field that is JSON is read as JSON, and its edits keep it valid. */
  add(text: string, hints?: FieldHints): Field {
    const field = new Field(text, this.length, hints);
    if (text !== '') this.fields.push(field);
    this.separate(text);
    return field;
  }

  /** Adds what is never scanned, so never the file's own words: a tab between cells, a line end after a row. */
  separate(layout: string): void {
    if (this.parts.push(layout) === PARTS_TO_JOIN) this.joined.push(this.parts.splice(0).join(''));
    this.length += layout.length;
  }

  /** Hands each field its share of the sorted edits to the whole text. */
  distribute(edits: Iterable<Edit>): void {
    const rest: Iterator<Edit, unknown> = edits[Symbol.iterator]();
    let next = rest.next();
    for (const field of this.fields) {
      const own: Edit[] = [];
      for (const end = field.start + field.text.length; !next.done && next.value.start < end; next = rest.next()) {
        const edit = next.value;
        own.push({ start: edit.start - field.start, end: edit.end - field.start, text: edit.text });
      }
      // A copy has no room to grow, which for a table's cells is most of their memory.
      if (own.length > 0) field.edits = own.slice();
    }
  }
}
