import type { Limits } from '../../common';
import { applyEdits, firstEndingAfter, type Edit, type Span } from '../../common/span';
import { spanConverter, type SpanUnit } from '../../common/text/offsets';
import { splitFields, type KeyedSpan, type Pace, type SplitText } from '../../common/text/pieces';
import { FILE_NAME } from '../../detection/names/rules/identifiers';
import type { Origins } from '../../formats/format';
import { unpackFields } from '../../formats/packed';
import type { FileContent } from '../../formats/worker/file-reader';

/** A file's text with its name after it, as one source, so that a value gets the same token in both. */
export class FileSource {
  readonly whole: SplitText;
  readonly nameStart: number;

  constructor(
    private readonly content: Pick<FileContent, 'text' | 'fields'>,
    private readonly name: string,
    limits: Limits,
    pace: Pace,
  ) {
    this.nameStart = content.text.length + 1;
    this.whole = { ...splitFields(`${content.text}\n${name}`, this.fields(), limits.json_values), pace };
  }

  /** How many of the pieces are the file's own. */
  get ownPieces(): number {
    return this.whole.pieces.findLastIndex((piece) => piece.spanAt(0, { start: 0, end: 0 }).start < this.nameStart) + 1;
  }

  /** Takes apart what `edits` made of the whole. */
  part(edited: string, edits: readonly Edit[]): { text: string; edits: readonly Edit[]; name: string } {
    const own = firstEndingAfter(edits, this.nameStart);
    const inName = edits
      .slice(own)
      .map(({ start, end, text }) => ({ start: start - this.nameStart, end: end - this.nameStart, text }));
    const name = applyEdits(this.name, inName);
    return { text: edited.slice(0, -name.length - 1), edits: own === edits.length ? edits : edits.slice(0, own), name };
  }

  private *fields(): Generator<KeyedSpan> {
    yield* unpackFields(this.content.fields);
    yield { start: this.nameStart, end: this.nameStart + this.name.length, key: FILE_NAME };
  }
}

/** The `path` of what was found in the file's name. Its span counts within the name. */
const NAME_PATH = '/file/name';

/** Turns UTF-16 spans of a text with its name after it into spans of the one or the other, in `unit`. */
export function placeAll(
  found: { span: Span; path?: string }[],
  text: string,
  name: string,
  unit: SpanUnit = 'codepoint',
): void {
  const [inText, inName, nameStart] = [spanConverter(text, unit), spanConverter(name, unit), text.length + 1];
  for (const each of found) {
    const { start, end } = each.span;
    if (start < nameStart) Object.assign(each.span, inText(each.span));
    else Object.assign(each, { span: inName({ start: start - nameStart, end: end - nameStart }), path: NAME_PATH });
  }
}

const MAX_LENGTH = 255;
const EXTENSION = /\.[a-z][a-z\d]{0,5}$/i;
const JOINER = /_|(?<=\p{L})[-.+](?=\p{L})/gu;
const NOT_IN_A_NAME = /[\p{Cc}/\\]/gu;
const PLACE = 'file name';

/** A file's name without its folders, split so that the part that can hold values is scanned like text. */
export class FileName {
  private readonly stem: string;
  private readonly extension: string;

  constructor(given = '') {
    const name =
      given.slice(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1).slice(-MAX_LENGTH) || 'file';
    this.extension = EXTENSION.exec(name)?.[0] ?? '';
    this.stem = name.slice(0, name.length - this.extension.length);
    // In `ada@example.com`, what looks like an extension is part of the value.
    if (/@[^.@]*$/.test(this.stem)) [this.stem, this.extension] = [name, ''];
  }

  /** `Ada_Lovelace-CV` as `Ada Lovelace CV`, with every character at its own offset. */
  get readable(): string {
    return /@|\{\{/.test(this.stem) ? this.stem : this.stem.replace(JOINER, ' ');
  }

  get asWritten(): string {
    return this.stem;
  }

  /** The name for a `readable` that was made safe. The way back is kept in `origins`. */
  protectedAs(safe: string, origins: Origins): string {
    if (safe === this.readable) return this.stem + this.extension;
    if (this.readable !== this.stem) origins.keep(PLACE, this.readable, this.stem);
    return this.named(safe);
  }

  restoredAs(restored: string, origins: Origins): string {
    return this.named(origins.find(PLACE, restored) ?? restored);
  }

  private named(stem: string): string {
    return (stem + this.extension).replace(NOT_IN_A_NAME, '_');
  }
}
