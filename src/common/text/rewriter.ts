import { CoatcheckError } from '../errors';
import { escapeJson, type JsonLeaf, type JsonNode } from '../json/json-scan';
import { applyEdits, type Edit, type Span } from '../span';
import { spanConverter, type SpanUnit } from './offsets';
import type { Piece, SplitText } from './pieces';

// Long keys above many values would make the reply quadratic in the request.
const MAX_PATH_CHARACTERS = 32_000_000;

/** Where something was found, as a caller is told. */
export interface Place {
  readonly span: Span;
  readonly path?: string;
}

/** Collects replacements in the pieces of one text, and leaves every other character as it was. */
export class Rewriter {
  /** To the whole text. `finish` sorts them. */
  readonly edits: Edit[] = [];
  private readonly keyEdits = new Map<Piece, Edit[]>();
  /** Keys given back with escapes of their own. If they match another key, they did so when they were sent. */
  private readonly respeltKeys = new Set<Piece>();
  private readonly newKeys = new Map<JsonLeaf, string>();
  private readonly pointers = new Map<JsonNode, string>();
  private pathCharacters = 0;
  private converting?: { piece: Piece; convert: (span: Span) => Span };

  constructor(
    private readonly source: SplitText,
    private readonly unit: SpanUnit,
  ) {}

  /** A span of a piece as it is spelt in the whole text, JSON escapes and all. */
  spelling(piece: Piece, span: Span): string {
    const { start, end } = piece.spanAt(0, span);
    return this.source.text.slice(start, end);
  }

  /** Replaces a span; within one piece, go from left to right. `spelling` is the text with the escapes to use. */
  replace(piece: Piece, span: Span, text: string, spelling = escapeJson(text, piece.depth)): void {
    const { leaf } = piece;
    if (leaf?.kind === 'number') {
      this.replace(piece.outer!, leaf, JSON.stringify(text));
      return;
    }
    const { start, end } = piece.spanAt(0, span);
    this.edits.push({ start, end, text: spelling });
    if (leaf?.kind !== 'key') return;
    if (spelling !== escapeJson(text, piece.depth)) this.respeltKeys.add(piece);
    const edits = this.keyEdits.get(piece) ?? [];
    edits.push({ start: span.start, end: span.end, text });
    this.keyEdits.set(piece, edits);
  }

  /** Replaces a whole JSON string, quotes included, with a number. */
  replaceWithNumber(piece: Piece, digits: string): void {
    this.replace(piece.outer!, { start: piece.leaf!.start - 1, end: piece.leaf!.end + 1 }, digits);
  }

  finish(): string {
    if (this.keyEdits.size > 0) this.keepKeysDistinct();
    this.edits.sort((a, b) => a.start - b.start);
    return applyEdits(this.source.text, this.edits);
  }

  /** Call it after `finish`: a path holds the new keys, since the old ones may be values. */
  placeOf(piece: Piece, span: Span): Place {
    const depth = this.source.hasPaths ? 1 : 0;
    const anchor = piece.ancestorAt(depth);
    if (this.converting?.piece !== anchor) {
      this.converting = { piece: anchor, convert: spanConverter(anchor.text, this.unit) };
    }
    const converted = this.converting.convert(piece.spanAt(depth, span));
    if (!anchor.leaf) return { span: converted };
    const path = this.pointerTo(anchor.leaf.node);
    this.pathCharacters += path.length;
    if (this.pathCharacters > MAX_PATH_CHARACTERS) {
      const message = `The paths of the values found are past the limit of ${MAX_PATH_CHARACTERS} characters.`;
      throw new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', message);
    }
    return { span: converted, path };
  }

  private pointerTo(node: JsonNode): string {
    const { parent, step } = node;
    if (!parent || step === undefined) return '';
    let pointer = this.pointers.get(node);
    if (pointer === undefined) {
      const segment = typeof step === 'number' ? String(step) : (this.newKeys.get(step) ?? step.text);
      pointer = `${this.pointerTo(parent)}/${segment.replaceAll('~', '~0').replaceAll('/', '~1')}`;
      this.pointers.set(node, pointer);
    }
    return pointer;
  }

  /** Two keys that both became `[EMAIL]` would overwrite each other, so the later ones get `_2`, `_3`. */
  private keepKeysDistinct(): void {
    for (const [piece, edits] of this.keyEdits) this.newKeys.set(piece.leaf!, applyEdits(piece.text, edits));
    const objects = new Map<JsonNode, Map<string, { oldKey: string; uses: number }>>();
    for (const piece of this.keyEdits.keys()) {
      if (this.respeltKeys.has(piece)) continue;
      const leaf = piece.leaf!;
      const object = leaf.node.parent!;
      let taken = objects.get(object);
      if (!taken) {
        const kept = object.keys!.filter((key) => !this.newKeys.has(key));
        objects.set(object, (taken = new Map(kept.map(({ text }) => [text, { oldKey: text, uses: 1 }]))));
      }
      const key = this.newKeys.get(leaf)!;
      const holder = taken.get(key);
      let suffix = '';
      while (holder && holder.oldKey !== leaf.text && taken.has(key + suffix)) suffix = `_${++holder.uses}`;
      if (!taken.has(key + suffix)) taken.set(key + suffix, { oldKey: leaf.text, uses: 1 });
      if (!suffix) continue;
      this.newKeys.set(leaf, key + suffix);
      this.edits.push({ ...piece.spanAt(0, { start: piece.text.length, end: piece.text.length }), text: suffix });
    }
  }
}

/** A window ends inside a token or a value, so it has to end at `start` at the latest. */
export class CutInsideValue extends Error {
  constructor(readonly start: number) {
    super('The window ends inside a value.');
  }
}

/** The spans of a piece that reach into a window of the whole text, without what lies before the window. */
export function inWindow<T extends Span>(piece: Piece, spans: readonly T[], window: Span): T[] {
  const inside: T[] = [];
  for (const span of spans) {
    const { start, end } = piece.spanAt(0, span);
    if (end <= window.start || start >= window.end) continue;
    if (end > window.end) throw new CutInsideValue(start);
    let first = span.start;
    while (piece.spanAt(0, { start: first, end: first }).start < window.start) first++;
    inside.push(first === span.start ? span : { ...span, start: first });
  }
  return inside;
}

/** What became of a window, in a text that was rewritten nowhere else. */
export const rewrittenWindow = (source: SplitText, rewritten: string, { start, end }: Span): string =>
  rewritten.slice(start, rewritten.length - (source.text.length - end));
