import { normalise } from '../../../common/text/normalise';

/** More than a stream holds back. */
const MAX_TAIL = 65_536;
/** Up to this length an open value is looked at anew at each cut. Past it, only as it grows by a quarter. */
const SHORT_TAIL = 512;

/** Lets a cut through only once no custom value spans it: a pattern or a listed value may run past a sentence's end. */
export class OpenCustomValues {
  /** The text from where a value may still be under way. */
  private tail = '';
  private tailStart = 0;
  private lookAgainAt = 0;
  private cuts: number[] = [];
  private safeEnd = 0;

  constructor(private readonly openFrom: (text: string) => number) {}

  feed(text: string): void {
    this.tail += text;
  }

  /** The latest of the cuts offered so far that is safe, given the text up to `seen`. */
  latestSafe(cut: number, seen: number): number {
    if (cut > (this.cuts.at(-1) ?? this.safeEnd)) this.cuts.push(cut);
    if (this.cuts.length === 0 || seen < this.lookAgainAt) return this.safeEnd;
    const length = seen - this.tailStart;
    const normalised = normalise(this.tail.slice(0, length));
    const open = this.openFrom(normalised.text);
    const start = open < normalised.text.length ? normalised.toSource({ start: open, end: open + 1 }).start : length;
    const passed = Math.max(start, length - MAX_TAIL);

    this.safeEnd = this.cuts.findLast((each) => each <= this.tailStart + passed) ?? this.safeEnd;
    this.cuts = this.cuts.filter((each) => each > this.safeEnd);
    // One character more stays, for `\b` to see.
    const dropped = Math.max(0, passed - 1);
    this.tail = this.tail.slice(dropped);
    this.tailStart += dropped;
    const held = length - passed;
    this.lookAgainAt = seen + (held > SHORT_TAIL ? held / 4 : 1);
    return this.safeEnd;
  }
}
