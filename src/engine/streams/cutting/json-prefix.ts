/** An open object or list. */
interface Frame {
  readonly outer?: Frame;
  readonly depth: number;
  readonly closer: '}' | ']';
  /** In an object, the latest key as it is spelt. */
  readonly key: string;
}

/** A place at which a JSON text can be cut: after a value, or inside a string. */
export interface JsonCut {
  readonly offset: number;
  readonly frame: Frame;
  /** The offset of the first character of the string that it is in. */
  readonly stringStart?: number;
}

const MAX_DEPTH = 256;
const MAX_KEY = 512;
/** Data has no spaces to cut at. */
const CUT_EVERY = 256;
/** JSON inside a string is only understood whole, so such a string is not cut before it is this long. */
const LONGEST_INNER_JSON = 20_000;
const BETWEEN_VALUES = /[\s\d:eE+.truefalsn-]/;

/** JSON text that leaves a parser where the cut is. `before` is the text right before the cut. */
export function openingAt({ offset, frame, stringStart }: JsonCut, before: string): string {
  let opening = '0';
  if (stringStart !== undefined) {
    const length = offset - stringStart;
    // A space is never part of an escape.
    const space = before.indexOf(' ');
    opening = `"${length <= before.length ? before.slice(-length) : space < 0 ? ' ' : before.slice(space)}`;
  }
  for (let open: Frame | undefined = frame; open; open = open.outer) {
    opening = (open.closer === ']' ? '[' : `{"${open.key}":`) + opening;
  }
  return opening;
}

export function closingAt({ frame, stringStart }: JsonCut): string {
  let closing = stringStart === undefined ? '' : '"';
  for (let open: Frame | undefined = frame; open; open = open.outer) closing += open.closer;
  return closing;
}

/** Follows a text for as long as it may turn out to be a JSON object or list. It rules out, and does not validate. */
export class JsonPrefix {
  isPossible = true;
  /** In order. The reader takes out those that it has passed. */
  readonly cuts: JsonCut[] = [];
  private frame?: Frame;
  private isClosed = false;
  private awaitsKey = false;
  private offset = 0;
  private string?: { readonly start: number; head: string; lastCut: number };
  /** How many characters of an escape are still to come; -1 right after its backslash. */
  private escape = 0;

  feed(text: string): void {
    for (let i = 0; i < text.length && this.isPossible; i++, this.offset++) {
      if (this.string) this.inString(text[i]!, this.string);
      else this.isPossible = this.outsideString(text[i]!);
    }
  }

  private inString(character: string, string: NonNullable<JsonPrefix['string']>): void {
    const frame = this.frame!;
    if (character < ' ') this.isPossible = false;
    else if (this.escape !== 0) this.escape = this.escape > 0 ? this.escape - 1 : character === 'u' ? 4 : 0;
    else if (character === '\\') this.escape = -1;
    else if (character === '"') {
      if (this.awaitsKey) this.frame = { ...frame, key: string.head.length < MAX_KEY ? string.head : '' };
      this.awaitsKey = false;
      this.string = undefined;
      return;
    } else if (
      !this.awaitsKey &&
      (character === ' ' || (this.offset - string.lastCut > CUT_EVERY && character < '~'))
    ) {
      const mayBeJson =
        this.offset - string.start < LONGEST_INNER_JSON && /^(?: |\\[nrt])*(?:\[|\{(?!\{)|$)/.test(string.head);
      string.lastCut = this.offset;
      if (!mayBeJson) this.cuts.push({ offset: this.offset + 1, frame, stringStart: string.start });
    }
    if (string.head.length < (this.awaitsKey ? MAX_KEY : 16)) string.head += character;
  }

  private outsideString(character: string): boolean {
    const { frame, offset } = this;
    if (character === '{' || character === '[') {
      const depth = (frame?.depth ?? 0) + 1;
      if (this.awaitsKey || this.isClosed || depth > MAX_DEPTH) return false;
      this.awaitsKey = character === '{';
      this.frame = { outer: frame, depth, closer: this.awaitsKey ? '}' : ']', key: '' };
    } else if (!frame) return /\s/.test(character);
    else if (character === '"') this.string = { start: offset + 1, head: '', lastCut: offset };
    else if (character === frame.closer) {
      this.frame = frame.outer;
      this.awaitsKey = false;
      this.isClosed = !frame.outer;
    } else if (character === ',') {
      this.cuts.push({ offset, frame });
      this.awaitsKey = frame.closer === '}';
    } else return (this.awaitsKey ? /\s/ : BETWEEN_VALUES).test(character);
    return true;
  }
}
