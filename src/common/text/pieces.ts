import { tooLarge } from '../errors';
import { JsonColumns } from '../json/json-columns';
import { isJsonText, scanJson, type JsonLeaf } from '../json/json-scan';
import type { Span } from '../span';

// JSON inside a JSON string is common (tool arguments); past a few layers it is read as plain text.
const MAX_LAYERS = 6;
const NAMING_KEY = /^(?:name|key|type|label|field|kind|system)$/i;
const MAX_KEY_HINT = 80;

/** A stretch of text to scan: a whole plain text, or one key, string or number of a JSON text. */
export class Piece {
  /** How many JSON strings it sits inside. */
  readonly depth: number;
  private sourceOffsets?: Uint32Array;

  constructor(
    readonly text: string,
    readonly outer?: Piece,
    readonly leaf?: JsonLeaf,
    /** The name that the value stands under, as evidence of what it is. */
    readonly key?: string,
    readonly parentKey?: string,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
  }

  /** This piece, or the one around it that lies at `depth`. */
  ancestorAt(depth: number): Piece {
    return this.outer && this.depth > depth ? this.outer.ancestorAt(depth) : this;
  }

  /** Where a span of this piece lies in `ancestorAt(depth)`. */
  spanAt(depth: number, span: Span): Span {
    if (!this.outer || this.depth <= depth) return span;
    return this.outer.spanAt(depth, { start: this.offsetInOuter(span.start), end: this.offsetInOuter(span.end) });
  }

  private offsetInOuter(offset: number): number {
    const { start, end } = this.leaf!;
    if (end - start === this.text.length) return start + offset;
    if (!this.sourceOffsets) {
      const json = this.outer!.text;
      this.sourceOffsets = new Uint32Array(this.text.length + 1);
      for (let i = 0, at = start; i <= this.text.length; i++) {
        this.sourceOffsets[i] = at;
        at += json[at] !== '\\' ? 1 : json[at + 1] === 'u' ? 6 : 2;
      }
    }
    return this.sourceOffsets[offset]!;
  }
}

/** Plain text at `start` of a longer text, whose other parts are layout or other excerpts. */
class Excerpt extends Piece {
  constructor(
    text: string,
    private readonly whole: Piece,
    private readonly start: number,
    key?: string,
    parentKey?: string,
  ) {
    super(text, undefined, undefined, key, parentKey);
  }

  override ancestorAt(): Piece {
    return this.whole;
  }

  override spanAt(_depth: number, { start, end }: Span): Span {
    return { start: this.start + start, end: this.start + end };
  }
}

/** Says which leaves of a document's own JSON carry text. */
export type LeafFilter = (leaf: JsonLeaf) => boolean;

const hint = (key: string | undefined): string | undefined => (key && key.length <= MAX_KEY_HINT ? key : undefined);

function addLeaves(json: Piece, pieces: Piece[], maxPieces: number, carriesText?: LeafFilter): Piece[] {
  let naming: JsonLeaf | undefined;
  const columns = new JsonColumns();
  for (const leaf of scanJson(json.text)) {
    if (carriesText && !carriesText(leaf)) continue;
    // A piece costs hundreds of times the two bytes of `1,`, so the size of the text is no bound on memory.
    if (pieces.length >= maxPieces) throw tooLarge('The number of JSON keys and values', 'json_values', maxPieces);
    if (leaf.kind === 'key') {
      pieces.push(new Piece(leaf.text, json, leaf));
      continue;
    }
    // In `{"name": "password", "value": "…"}` the keyword is the sibling.
    const { parent } = leaf.node;
    // The items of a list that is itself a value stand under that value's key.
    const { key, parentKey } = leaf.node.key === undefined ? json : leaf.node;
    const named = naming?.node.parent === parent && key?.length === 5 && key.toLowerCase() === 'value';
    const piece = new Piece(
      leaf.text,
      json,
      leaf,
      hint(named ? naming?.text : (columns.headerOf(leaf) ?? key)),
      hint(parentKey),
    );
    if (key !== undefined && NAMING_KEY.test(key)) naming = leaf;
    if (piece.depth < MAX_LAYERS && isJsonText(piece.text)) addLeaves(piece, pieces, maxPieces);
    else pieces.push(piece);
  }
  return pieces;
}

/** Lets other calls run, and throws if this one's time is up. */
export type Pace = () => Promise<void>;

/** What was sent, as one text, and the pieces of it that may hold values, in order. */
export interface SplitText {
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** Whether spans are reported within the string at a JSON Pointer, rather than within the whole text. */
  readonly hasPaths: boolean;
  /** Set on a file's text, which may be too long to handle in one go. */
  readonly pace?: Pace;
  /** The fields that the turn before its first one asked for. */
  readonly asked?: readonly string[];
  /** Picks what the operator or the model wrote, which the input guard leaves alone. */
  readonly isTrusted?: (piece: Piece) => boolean;
}

/** Text that happens to be JSON is read as JSON, so that escapes hide nothing and the result stays valid. */
export function splitText(text: string, maxPieces = Infinity): SplitText {
  const root = new Piece(text);
  return { text, pieces: isJsonText(text) ? addLeaves(root, [], maxPieces) : [root], hasPaths: false };
}

export function splitJson(json: string, maxPieces: number, carriesText?: LeafFilter): SplitText {
  return { text: json, pieces: addLeaves(new Piece(json), [], maxPieces, carriesText), hasPaths: true };
}

export interface KeyedSpan extends Span {
  readonly key?: string;
  readonly parentKey?: string;
}

/** Only the `fields` of the text are scanned, each by itself, and as JSON if it is JSON. */
export function splitFields(text: string, fields: Iterable<KeyedSpan>, maxPieces: number): SplitText {
  const whole = new Piece(text);
  const pieces: Piece[] = [];
  for (const { start, end, key, parentKey } of fields) {
    const piece = new Excerpt(text.slice(start, end), whole, start, hint(key), hint(parentKey));
    if (isJsonText(piece.text)) addLeaves(piece, pieces, maxPieces);
    else pieces.push(piece);
  }
  return { text, pieces, hasPaths: false };
}
