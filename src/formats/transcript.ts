import { applyEdits, firstEndingAfter, type Edit, type Span } from '../common/span';
import { EditTable, FieldTable, type PackedEdits, type PackedFields } from './packed';
import { isFormLabel, keyOf } from './shared/tables/headers';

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
const LONGEST_ANSWER = 60;

/** A form may have its label in one paragraph and the value in the next. A sentence there is no value. */
function labelOf(text: string, before: string): string | undefined {
  const isAnswer = text.length <= LONGEST_ANSWER && isFormLabel(before) && !/\p{L}[.?!]$/u.test(text);
  return isAnswer && !isFormLabel(text) ? keyOf(before) : undefined;
}

/** Text that is scanned as one, with the file's own escapes undone. No value reaches from one field into the next. */
export class Field {
  constructor(
    private readonly transcript: Transcript,
    readonly text: string,
    /** In the transcript's text. */
    readonly start: number,
  ) {}

  /** Sorted and disjoint, within `text`. They are there by the time the file is written. */
  get edits(): readonly Edit[] {
    return this.transcript.edits.within(this.start, this.start + this.text.length);
  }

  get edited(): string {
    return applyEdits(this.text, this.edits);
  }
}

/** All the text of a file, in reading order. With its edits made, it is the response's text. */
export class Transcript {
  edits = new EditTable();
  private readonly fields = new FieldTable();
  private readonly shown: (Span & Required<Pick<FieldHints, 'boxesOf'>>)[] = [];
  private joined = '';
  private readonly parts: string[] = [];
  private length = 0;
  /** The last field's text, unless it had a key. */
  private unkeyed = '';

  get text(): string {
    if (this.parts.length > 0) this.joined += this.parts.splice(0).join('');
    return this.joined;
  }

  /** Empty fields do not count. */
  get fieldCount(): number {
    return this.fields.count;
  }

  get packedFields(): PackedFields {
    return this.fields.packed;
  }

  get hasBoxes(): boolean {
    return this.shown.length > 0;
  }

  /** A field that is JSON is read as JSON, and its edits keep it valid. */
  add(text: string, { key, parentKey, boxesOf }: FieldHints = {}): Field {
    const [start, end] = [this.length, this.length + text.length];
    if (text !== '') {
      this.fields.add({ start, end, key: key ?? labelOf(text, this.unkeyed), parentKey });
      this.unkeyed = key === undefined ? text : '';
    }
    if (text !== '' && boxesOf) this.shown.push({ start, end, boxesOf });
    this.separate(text);
    return new Field(this, text, start);
  }

  /** Adds what is never scanned, so never the file's own words: a tab between cells, a line end after a row. */
  separate(layout: string): void {
    if (this.parts.push(layout) === PARTS_TO_JOIN) this.joined += this.parts.splice(0).join('');
    this.length += layout.length;
  }

  /** For a format with too many fields to hold on to. */
  fieldAt(index: number): Field {
    const { start, end } = this.fields.spanAt(index);
    return new Field(this, this.text.slice(start, end), start);
  }

  /** Where a span of the whole text is shown, if it was read from a picture. */
  boxesOf(start: number, end: number): Box[] | undefined {
    const field = this.shown[firstEndingAfter(this.shown, start)];
    return field && field.start <= start ? field.boxesOf(start - field.start, end - field.start) : undefined;
  }

  /** Takes the sorted edits to the whole text, of which each field has its share. */
  distribute(edits: PackedEdits): void {
    this.edits = new EditTable(edits);
  }
}
