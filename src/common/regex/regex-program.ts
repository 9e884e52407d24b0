import { normalise } from '../text/normalise';

/** The instructions that RE2 compiles a pattern to. From `rune` on, each takes one character. */
export const Op = { alt: 1, altMatch: 2, capture: 3, assert: 4, fail: 5, match: 6, nop: 7, rune: 8 } as const;
const ANY = 10;
const ANY_BUT_NEWLINE = 11;
const FOLD_CASE = 1;
const SMALL_RANGE = 128;

export interface Re2Instruction {
  readonly op: number;
  readonly out: number;
  readonly arg: number;
  readonly runes: ArrayLike<number>;
  matchRune(code: number): boolean;
}

export interface Instruction {
  readonly op: number;
  readonly out: number;
  /** The second choice of an `alt`, the slot of a `capture`, or what an `assert` demands. */
  readonly arg: number;
  /** Its number among the instructions that several others lead to, else -1. */
  readonly join: number;
  /** 1 for each ASCII character that it takes. */
  readonly ascii: Uint8Array;
  /** Absent if it takes nothing but ASCII. */
  readonly takesWide?: (code: number) => boolean;
  /** It takes a character that only the normal form of one of its own gives. */
  readonly isWidened?: boolean;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly start: number;
  readonly joins: number;
}

/** What stands on one side of a position. */
export const Side = { edge: 0, newline: 1, word: 2, other: 3 } as const;
const SIDES = Object.values(Side);
const ASCII_SIDES = Uint8Array.from({ length: 128 }, (_, code) =>
  code === 10 ? Side.newline : /\w/.test(String.fromCharCode(code)) ? Side.word : Side.other,
);

/** Takes NaN for the edge of the text, as `charCodeAt` gives it. */
export const sideOf = (code: number): number => (code < 128 ? ASCII_SIDES[code]! : code > 0 ? Side.other : Side.edge);

/** The bits are RE2's: start of line, end of line, start of text, end of text, `\b`, `\B`. */
export function assertionHolds(demands: number, before: number, after: number): boolean {
  const facts =
    (before <= Side.newline ? 1 : 0) |
    (after <= Side.newline ? 2 : 0) |
    (before === Side.edge ? 4 : 0) |
    (after === Side.edge ? 8 : 0) |
    ((before === Side.word) !== (after === Side.word) ? 16 : 32);
  return (demands & ~facts) === 0;
}

export const successorsOf = ({ op, out, arg }: Pick<Instruction, 'op' | 'out' | 'arg'>): number[] =>
  op <= Op.altMatch ? [out, arg] : op === Op.fail || op === Op.match ? [] : [out];

const NO_CHARACTERS = new Uint8Array(128);

function charactersOf(source: Re2Instruction): Pick<Instruction, 'ascii' | 'takesWide' | 'isWidened'> {
  const { op, runes, arg } = source;
  if (op < Op.rune) return { ascii: NO_CHARACTERS };
  const takes = (code: number): boolean =>
    op === ANY || (op === ANY_BUT_NEWLINE ? code !== 10 : source.matchRune(code));
  const ascii = NO_CHARACTERS.map((_, code) => Number(takes(code)));
  // Texts are normalised, so an en dash or a full-width digit in a pattern must take what it turns into.
  for (let i = 0; i < runes.length; i += 2) {
    const last = runes[i + 1] ?? runes[i]!;
    if (runes.length > SMALL_RANGE || last - runes[i]! > SMALL_RANGE) continue;
    for (let code = Math.max(128, runes[i]!); code <= last; code++) {
      const { text } = normalise(String.fromCodePoint(code));
      if (text.length === 1 && text < '\x80') ascii[text.charCodeAt(0)] = 1;
    }
  }
  const isWide = op >= ANY || (arg & FOLD_CASE) !== 0 || runes[runes.length - 1]! >= 128;
  const isWidened = ascii.some((isTaken, code) => isTaken && !takes(code));
  return { ascii, takesWide: isWide ? takes : undefined, isWidened };
}

export function readProgram(sources: readonly Re2Instruction[], start: number): Program {
  const entries = new Uint16Array(sources.length);
  for (const target of [start, ...sources.flatMap(successorsOf)]) entries[target]!++;
  let joins = 0;
  const instructions = sources.map((source, i): Instruction => {
    const { op, out, arg } = source;
    const { ascii, takesWide, isWidened } = charactersOf(source);
    return { op, out, arg, join: entries[i]! > 1 ? joins++ : -1, ascii, takesWide, isWidened };
  });
  return { instructions, start, joins };
}

/**
 * Whether some text gives the program an empty match, and whether some text gives it a longer one.
 * With `within`, the text has only characters that those instructions take, and goes on at both ends.
 */
export function possibleMatches(
  { instructions, start }: Program,
  within?: readonly Instruction[],
): { empty: boolean; longer: boolean } {
  const occurs = (code: number): boolean => within?.some(({ ascii }) => ascii[code]) ?? true;
  const hasWide = within?.some(({ takesWide }) => takesWide) ?? true;
  const sides = SIDES.filter(
    (side) =>
      !within || (hasWide && side === Side.other) || ASCII_SIDES.some((each, code) => each === side && occurs(code)),
  );
  const result = { empty: false, longer: false };
  const states = new Map<number, [at: number, before: number, after: number, hasMoved: boolean]>();
  const reach = (at: number, before: number, after: number, hasMoved: boolean): void => {
    states.set(at * 32 + before * 8 + after * 2 + Number(hasMoved), [at, before, after, hasMoved]);
  };
  for (const before of sides) for (const after of sides) reach(start, before, after, false);
  for (const [at, before, after, hasMoved] of states.values()) {
    const instruction = instructions[at]!;
    const { op, out, arg, ascii, takesWide } = instruction;
    if (op === Op.match) result[hasMoved ? 'longer' : 'empty'] = true;
    else if (op >= Op.rune) {
      const takes =
        (after === Side.other && hasWide && takesWide !== undefined) ||
        ascii.some((is, code) => is && sideOf(code) === after && occurs(code));
      if (takes) for (const next of sides) reach(out, after, next, true);
    } else if (op !== Op.assert || assertionHolds(arg, before, after)) {
      for (const next of successorsOf(instruction)) reach(next, before, after, hasMoved);
    }
  }
  return result;
}

/** RE2 may run every instruction at every character, and cannot be stopped half-way. */
const MAX_RE2_INSTRUCTIONS = 100;

/**
 * Whether RE2 can be left to find all matches. To know where a match ends, it reads on while any loop still runs, and
 * the next search reads that stretch again. That is quadratic if whole matches fit inside the stretch, as for `a*b|a`.
 */
export function suitsRe2(program: Program): boolean {
  const { instructions } = program;
  if (instructions.length > MAX_RE2_INSTRUCTIONS || instructions.some(({ isWidened }) => isWidened)) return false;
  const reachedFrom = (first: Instruction, passes: (each: Instruction) => boolean): Set<Instruction> => {
    const following = (each: Instruction): Instruction[] => successorsOf(each).map((at) => instructions[at]!);
    const reached = new Set(following(first));
    for (const each of reached) if (passes(each)) for (const next of following(each)) reached.add(next);
    return reached;
  };
  // After a character that completes a match, the stretch begins again.
  const isFree = ({ op }: Instruction): boolean => op < Op.rune && op !== Op.assert;
  const pending = instructions.filter(
    (each) => each.op >= Op.rune && ![...reachedFrom(each, isFree)].some(({ op }) => op === Op.match),
  );
  const reach = new Map(
    pending.map((each) => [each, reachedFrom(each, (next) => next.op < Op.rune || pending.includes(next))]),
  );
  return pending.every((each) => {
    const loop = pending.filter((other) => reach.get(each)!.has(other) && reach.get(other)!.has(each));
    return loop[0] !== each || !possibleMatches(program, loop).longer;
  });
}
