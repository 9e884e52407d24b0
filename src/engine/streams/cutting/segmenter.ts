import { CoatcheckError, type Span } from '../../../common';
import { spanConverter, splitsPair, type SpanUnit } from '../../../common/text/offsets';
import { Piece, splitText, type SplitText } from '../../../common/text/pieces';
import { CutInsideValue } from '../../../common/text/rewriter';
import { openTokenStart } from '../../tokens/find-tokens';
import type { Holdback } from './holdback';
import { closingAt, JsonPrefix, openingAt, type JsonCut } from './json-prefix';

/** The most that a stream holds back, in UTF-16 units. */
export const MAX_HELD = 49_152;
/** What stays when that is passed: more than a PEM key, so that no cut falls inside a value unnoticed. */
const LOOK_AHEAD = 17_408;
const CONTEXT = 1024;
/** Where words go one by one, each would pay for a long context. */
const CONTEXT_OF_WORDS = 256;
const SLICE = 16_384;

/** A stretch of the stream, with the text around it. */
export interface Segment {
  /** The stretch itself. */
  readonly text: string;
  /** Where it starts in the stream, in UTF-16 units. */
  readonly offset: number;
  /** It is known to hold no value of the watch list. */
  readonly isPlain: boolean;
  view(): View;
  /** The other way to read it, while it is not known whether the stream is JSON. */
  readonly asJson?: View;
}

export interface View {
  readonly source: SplitText;
  readonly window: Span;
}

/** Gives a segment's result, or undefined to wait until it is known whether the stream is JSON. */
export type SegmentWork = (segment: Segment) => string | undefined | Promise<string | undefined>;

export const lengthIn = (unit: SpanUnit, text: string): number =>
  spanConverter(text, unit)({ start: 0, end: text.length }).end;

const valueTooLong = (): CoatcheckError =>
  new CoatcheckError(
    'GUARDAI_PAYLOAD_TOO_LARGE',
    `A value is too long for a stream, which holds back ${MAX_HELD} characters.`,
  );

/** Cuts a growing text into segments that can be worked on one by one. One call at a time. */
export class Segmenter {
  private held = '';
  private context = '';
  private offset = 0;
  /** No cut up to here is worth another try. */
  private triedTo = 0;
  private readonly json = new JsonPrefix();
  private jsonStart?: JsonCut;
  private jsonState: 'unknown' | 'awaited' | 'assumed' = 'unknown';

  constructor(
    private readonly holdback: Holdback,
    private readonly work: SegmentWork,
  ) {}

  async push(chunk: string): Promise<string> {
    let result = '';
    for (let at = 0; at < chunk.length; at += SLICE) {
      const slice = chunk.slice(at, at + SLICE);
      this.held += slice;
      this.json.feed(slice);
      this.holdback.feed(slice);
      const { safeEnd, wordsEnd } = this.holdback;
      if (safeEnd > Math.max(this.triedTo, this.offset) && !(this.json.isPossible && this.jsonState === 'awaited')) {
        this.triedTo = safeEnd;
        result += (await this.release(safeEnd - this.offset, wordsEnd - this.offset)) ?? '';
      }
      while (this.held.length > MAX_HELD) result += await this.makeRoom();
    }
    return result;
  }

  async end(): Promise<string> {
    const { length } = this.held;
    // This completes the last word, and any run of words.
    this.holdback.feed(' a ');
    const json = this.json.isPossible ? this.jsonView(length, length, '') : undefined;
    return length === 0 ? '' : (await this.work(this.segment(length, length, json)))!;
  }

  private async makeRoom(): Promise<string> {
    const { length } = this.held;
    this.jsonState = 'assumed';
    const latest = length - LOOK_AHEAD;
    const space = this.held.lastIndexOf(' ', latest);
    const result = await this.release(space > latest - CONTEXT ? space + 1 : latest, length);
    if (result !== undefined) return result;
    if (!this.json.isPossible) throw valueTooLong();
    this.json.isPossible = false;
    return '';
  }

  /** Works on the held text up to `latest` at most, and looks ahead as far as `seen`. Undefined if none can go. */
  private async release(latest: number, seen: number): Promise<string | undefined> {
    for (let end = this.cutBefore(latest); end > 0;) {
      const segment = this.json.isPossible ? this.jsonSegment(end, seen) : this.segment(end, seen);
      try {
        const result = await this.work(segment);
        if (result === undefined) this.jsonState = 'awaited';
        else this.pass(segment.text);
        return result;
      } catch (error) {
        if (!(error instanceof CutInsideValue)) throw error;
        end = this.cutBefore(Math.min(end - 1, error.start - segment.view().window.start));
        // Waiting longer each time keeps the tries on one long value linear.
        if (end <= 0) this.triedTo = this.offset + 2 * latest;
      }
    }
    return undefined;
  }

  private cutBefore(latest: number): number {
    if (this.json.isPossible) {
      // The quotes and brackets of JSON end a token, so only a cut inside a string can fall in one.
      const cut = this.jsonCutBefore(latest);
      const end = cut ? cut.offset - this.offset : 0;
      const open = cut?.stringStart === undefined ? end : openTokenStart(this.held.slice(0, end));
      return open < end ? this.cutBefore(open) : end;
    }
    if (latest <= 0) return 0;
    const end = openTokenStart(this.held.slice(0, latest));
    const endsInHalf = end === this.held.length && /[\ud800-\udbff]/.test(this.held[end - 1]!);
    return endsInHalf || splitsPair(this.held, end) ? end - 1 : end;
  }

  private jsonCutBefore(latest: number): JsonCut | undefined {
    return this.json.cuts.findLast(({ offset }) => offset <= this.offset + latest);
  }

  private segment(end: number, seen: number, json?: View, asJson?: View): Segment {
    const { held, context, offset } = this;
    const plainView = (): View => {
      const text = context + held.slice(0, seen);
      const window = { start: context.length, end: context.length + end };
      return { source: { text, pieces: [new Piece(text)], hasPaths: false }, window };
    };
    const isPlain = !json && !asJson && this.holdback.suspectEnd <= offset;
    return { text: held.slice(0, end), offset, isPlain, view: () => json ?? plainView(), asJson };
  }

  private jsonSegment(end: number, seen: number): Segment {
    const last = this.jsonCutBefore(seen)!;
    const json = this.jsonView(end, last.offset - this.offset, closingAt(last));
    this.json.isPossible = json !== undefined;
    return this.jsonState === 'assumed' ? this.segment(end, seen, json) : this.segment(end, seen, undefined, json);
  }

  /** The held text, made a whole JSON text with the same keys around it. Undefined if that is not valid. */
  private jsonView(end: number, seen: number, closing: string): View | undefined {
    const opening = this.jsonStart ? openingAt(this.jsonStart, this.context) : '';
    const source = splitText(opening + this.held.slice(0, seen) + closing);
    const window = { start: opening.length, end: opening.length + end };
    return source.pieces[0]?.depth === 0 ? undefined : { source, window };
  }

  private pass(text: string): void {
    this.held = this.held.slice(text.length);
    this.offset += text.length;
    this.context += text;
    const least = this.holdback.suspectEnd === Infinity ? CONTEXT : CONTEXT_OF_WORDS;
    if (this.context.length > 2 * least) {
      // Half a word or line could pass for something else.
      const kept = this.context.slice(-least - least / 2);
      const head = kept.slice(0, least / 2);
      this.context = kept.slice(head.indexOf(head.includes('\n') ? '\n' : ' ') + 1);
    }
    const { cuts } = this.json;
    if (cuts.length > 0)
      this.jsonStart = cuts.splice(0, cuts.findLastIndex(({ offset }) => offset <= this.offset) + 1).at(-1);
  }
}
