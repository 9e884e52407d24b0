import type { Edit, Span } from '../../../common';
import type { Reading } from '../../format';
import type { Field, FieldHints } from '../../transcript';

/** How text is written in one part of a file, such as an XML attribute. */
export interface Syntax {
  readonly name: string;
  /** `pattern` is global, and each match stands for one character, or for none. */
  readonly escapes?: { readonly pattern: RegExp; read(escape: string): string };
  /** Spells an edit to `text`. */
  write(edit: Edit, text: string): string;
  /** Whether `write` could escape this value in another context, which swapping values may bring about. */
  mayEscape?(value: string): boolean;
}

interface Stretch extends Span {
  readonly field: Field;
  readonly syntax: Syntax;
}

/** Gives the offset in `raw` of an offset in its unescaped text. Ask in order. */
function rawOffsets(raw: string, { escapes }: Syntax): (offset: number, isStart: boolean) => number {
  if (!escapes) return (offset) => offset;
  const matches = raw.matchAll(escapes.pattern);
  let next = matches.next().value;
  let shift = 0;
  return (offset, isStart) => {
    for (; next && next.index - shift <= offset; next = matches.next().value) {
      const { length } = escapes.read(next[0]);
      // An escape that stands for nothing stays outside the span, on either side.
      if (next.index - shift === offset && (length > 0 || !isStart)) break;
      shift += next[0].length - length;
    }
    return offset + shift;
  };
}

/** Puts stretches of a file's source into the transcript with their escapes undone, and turns their edits back. */
export class EscapedSource {
  private readonly stretches: Stretch[] = [];
  private position = 0;

  constructor(
    private readonly source: string,
    private readonly reading: Reading,
  ) {}

  /** Go from left to right. What is skipped is markup, and is never scanned. */
  add(start: number, end: number, syntax: Syntax, hints?: FieldHints): void {
    if (start === end) return;
    this.skipTo(start);
    const raw = this.source.slice(start, end);
    const { escapes } = syntax;
    const text = escapes ? raw.replace(escapes.pattern, (escape) => escapes.read(escape)) : raw;
    this.stretches.push({ start, end, syntax, field: this.reading.transcript.add(text, hints) });
    this.position = end;
  }

  skipTo(offset: number): void {
    if (offset > this.position) this.reading.transcript.separate(this.source.slice(this.position, offset));
    this.position = offset;
  }

  /** The edits to the source. A value that returns to its place is spelt as it was. */
  *edits(): Generator<Edit> {
    const { direction, origins } = this.reading;
    let count = 0;
    for (const { start, end, field, syntax } of this.stretches) {
      if (field.edits.length === 0) continue;
      const rawAt = rawOffsets(this.source.slice(start, end), syntax);
      for (const edit of field.edits) {
        const place = `${syntax.name} ${count++}`;
        const span = { start: start + rawAt(edit.start, true), end: start + rawAt(edit.end, false) };
        if (direction === 'transform') {
          const [text, spelling] = [field.text.slice(edit.start, edit.end), this.source.slice(span.start, span.end)];
          if (syntax.mayEscape?.(text) || spelling !== syntax.write({ ...edit, text }, field.text))
            origins.keep(place, text, spelling === text ? undefined : spelling);
        }
        const kept = direction === 'rehydrate' ? origins.find(place, edit.text) : undefined;
        yield { ...span, text: kept === undefined ? syntax.write(edit, field.text) : kept || edit.text };
      }
    }
  }
}
