import { createHash } from 'node:crypto';
import { firstEndingAfter, type Span } from '../../../common/span';

/** Spells `text` so that it can stand at `at` in `source`. */
export type Escape = (text: string, at: Span, source: string) => string;

/** A span of a view, and the span of the outer view that it comes from. */
interface Segment extends Span {
  readonly from: number;
  readonly to: number;
  /** Otherwise it is an escape, which is replaced whole or not at all. */
  readonly isCopy: boolean;
}

/** Text as it reads once a layer of markup or escapes is undone. Views stack, and each knows its way to the source. */
export class View {
  constructor(
    readonly text: string,
    private readonly outer?: View,
    private readonly segments: readonly Segment[] = [],
    private readonly escape?: Escape,
  ) {}

  slice(start: number, end: number, escape?: Escape): View {
    return new ViewBuilder(this).copy(start, end).build(escape);
  }

  /** Undoes each match of a global pattern. A match that `read` gives nothing for stays. */
  decode(pattern: RegExp, read: (match: RegExpExecArray) => string | undefined, escape?: Escape): View {
    const builder = new ViewBuilder(this);
    let copied = 0;
    for (const match of this.text.matchAll(pattern)) {
      const text = read(match);
      if (text === undefined || text === match[0]) continue;
      builder.copy(copied, match.index);
      copied = match.index + match[0].length;
      builder.substitute(text, match.index, copied);
    }
    return copied === 0 && !escape ? this : builder.copy(copied, this.text.length).build(escape);
  }

  /** Where a span lies in the source: in several pieces, if markup runs through it. */
  piecesOf(span: Span): Span[] {
    const { outer } = this;
    return outer ? this.outerPieces(span).flatMap((piece) => outer.piecesOf(piece)) : [span];
  }

  /** What the source must hold for this view to show `text` in place of a span. */
  spell(text: string, span: Span): string {
    const [at] = this.outerPieces(span);
    if (!this.outer || !at) return text;
    return this.outer.spell(this.escape?.(text, at, this.outer.text) ?? text, at);
  }

  private outerPieces(span: Span): Span[] {
    const pieces: { start: number; end: number }[] = [];
    for (let i = firstEndingAfter(this.segments, span.start); (this.segments[i]?.start ?? Infinity) < span.end; i++) {
      const segment = this.segments[i]!;
      const start = segment.from + (segment.isCopy ? Math.max(0, span.start - segment.start) : 0);
      const end = segment.to - (segment.isCopy ? Math.max(0, segment.end - span.end) : 0);
      const last = pieces.at(-1);
      if (last?.end === start) last.end = end;
      else if (start < end) pieces.push({ start, end });
    }
    return pieces;
  }
}

/** Makes a view from left to right. What is passed over is hidden from the view, and no edit touches it. */
export class ViewBuilder {
  private readonly parts: string[] = [];
  private readonly segments: Segment[] = [];
  private length = 0;

  constructor(private readonly outer: View) {}

  copy(from: number, to: number): this {
    return from < to ? this.add(this.outer.text.slice(from, to), from, to, true) : this;
  }

  substitute(text: string, from: number, to: number): this {
    return this.add(text, from, to, false);
  }

  build(escape?: Escape): View {
    return new View(this.parts.join(''), this.outer, this.segments, escape);
  }

  private add(text: string, from: number, to: number, isCopy: boolean): this {
    this.parts.push(text);
    this.segments.push({ start: this.length, end: this.length + text.length, from, to, isCopy });
    this.length += text.length;
    return this;
  }
}

/** Names a text or file as a place for `Origins`, so that a form comes back only to the very one that it left. */
export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

/** RFC 5545 and 6350: invitations and cards fold their lines anywhere, also within an address. */
export const foldedView = (body: View): View =>
  body
    .decode(/\r?\n[ \t]/g, () => '')
    .decode(
      /\\([n,;\\])/gi,
      ([, character]) => (character!.toLowerCase() === 'n' ? '\n' : character),
      (text) => text.replace(/[,;\\]/g, '\\$&').replace(/\r\n?|\n/g, '\\n'),
    );
