import type { Span } from '../span';
import { assertionHolds, Op, sideOf, type Program } from './regex-program';

/** A search ran past its deadline, took too many steps for its text, or kept too many choices open. */
export class SearchTooCostly extends Error {
  override readonly name = 'SearchTooCostly';
}

const PAGE_BITS = 9;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const MAX_OPEN_CHOICES = 4_000_000;
/** An ordinary pattern takes under ten steps a character. One that takes thousands would hold up every other call. */
const MAX_STEPS_PER_CHARACTER = 250;
const FREE_STEPS = 4_000_000;
const STEPS_BETWEEN_CLOCKS = 0xffff;

/**
 * The search for what RE2 cannot do: the patterns that `suitsRe2` turns down, and matches that a stream has not
 * finished yet. It remembers between matches where it has failed, so no instruction runs twice at a position.
 */
export class RegexSearch {
  /** Where the last match ended. */
  position = 0;
  /** One bit for each join and position that has been tried. */
  private readonly pages: (Uint8Array | undefined)[] = [];
  private firstPage = 0;
  private steps = 0;
  private furthest = 0;
  private readonly choices: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly deadline: number,
  ) {}

  /** The group's span in the match that begins at `start`; the whole match if the group took no part in it. */
  matchAt(start: number, group: number): Span | undefined {
    const span = this.run(start, group, false);
    // What led to this match has not failed, and the next one may begin here.
    for (let join = 0; span && join < this.program.joins; join++) this.mark(join, this.position, false);
    return span;
  }

  /** Whether a match that begins at `start` could go on past the end of the text. */
  isOpenAt(start: number): boolean {
    return this.run(start, 0, true) !== undefined;
  }

  private run(start: number, group: number, seeksEnd: boolean): Span | undefined {
    const { text, choices } = this;
    const { instructions } = this.program;
    while (this.firstPage < start >> PAGE_BITS) this.pages[this.firstPage++] = undefined;
    let next = this.program.start;
    let at = start;
    let from = -1;
    let to = -1;
    for (let open = 0; ;) {
      if ((++this.steps & STEPS_BETWEEN_CLOCKS) === 0) this.checkCost(open, at);
      const { op, out, arg, join, ascii, takesWide } = instructions[next]!;
      let goesOn = true;
      next = out;
      if (join >= 0 && this.mark(join, at, true)) goesOn = false;
      else if (seeksEnd && at === text.length) return { start, end: at };
      else if (op >= Op.rune) {
        const code = text.codePointAt(at) ?? -1;
        goesOn = code < 128 ? code >= 0 && ascii[code] === 1 : takesWide?.(code) === true;
        at += code > 0xffff ? 2 : 1;
      } else if (op <= Op.altMatch) {
        choices[open++] = arg;
        choices[open++] = at;
        choices[open++] = from;
        choices[open++] = to;
      } else if (op === Op.capture) {
        if (arg === 2 * group) from = at;
        else if (arg === 2 * group + 1) to = at;
      } else if (op === Op.assert) {
        goesOn = assertionHolds(arg, sideOf(text.charCodeAt(at - 1)), sideOf(text.charCodeAt(at)));
      } else if (op === Op.match && !seeksEnd) {
        this.position = at;
        return to < 0 ? { start, end: at } : { start: from, end: to };
      } else goesOn = op === Op.nop;

      if (goesOn) continue;
      if (open === 0) return undefined;
      to = choices[--open]!;
      from = choices[--open]!;
      at = choices[--open]!;
      next = choices[--open]!;
    }
  }

  /** Sets or clears a bit, and says whether it was set. */
  private mark(join: number, at: number, isTried: boolean): boolean {
    const page = (this.pages[at >> PAGE_BITS] ??= new Uint8Array(this.program.joins << (PAGE_BITS - 3)));
    const index = ((join << PAGE_BITS) | (at & PAGE_MASK)) >> 3;
    const bit = 1 << (at & 7);
    const before = page[index]!;
    page[index] = isTried ? before | bit : before & ~bit;
    return (before & bit) !== 0;
  }

  private checkCost(open: number, at: number): void {
    this.furthest = Math.max(this.furthest, at);
    const isWasteful = this.steps > FREE_STEPS + MAX_STEPS_PER_CHARACTER * this.furthest;
    if (isWasteful || open > 4 * MAX_OPEN_CHOICES || performance.now() > this.deadline) throw new SearchTooCostly();
  }
}
