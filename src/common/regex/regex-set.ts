import type { Span } from '../span';
import { splitsPair } from '../text/offsets';
import type { SearchPattern } from './linear-regex';
import { Op, successorsOf, type Program } from './regex-program';
import { RegexSearch, SearchTooCostly } from './regex-search';

export interface SoughtPattern extends Pick<SearchPattern, 'program' | 're2'> {
  /** The group that holds the value. */
  readonly group: number;
}

/** How many characters of a match the prefilter looks at. */
const DEPTH = 12;
/** Columns of the prefilter: each ASCII character, then any other character, then the end of the text. */
const WIDE = 128;
const END = 129;
const COLUMNS = 130;
const PATTERNS_PER_TABLE = 32;

/** Sets `bit` wherever a match of the program can have that character at that offset. */
function addOpening(table: Int32Array, bit: number, { instructions, start }: Program): void {
  let reached = new Set([start]);
  let mayHaveEnded = false;
  for (let row = 0; row < table.length; row += COLUMNS) {
    const following = new Set<number>();
    for (const at of reached) {
      const instruction = instructions[at]!;
      mayHaveEnded ||= instruction.op === Op.match;
      if (instruction.op < Op.rune) {
        for (const next of successorsOf(instruction)) reached.add(next);
        continue;
      }
      following.add(instruction.out);
      for (let code = 0; code < WIDE; code++) if (instruction.ascii[code]) table[row + code]! |= bit;
      if (instruction.takesWide) table[row + WIDE]! |= bit;
    }
    for (let column = 0; mayHaveEnded && column < COLUMNS; column++) table[row + column]! |= bit;
    reached = following;
  }
}

/** A bit for each pattern whose opening fits the text at `start`. */
function candidatesAt(table: Int32Array, text: string, start: number, isGrowing: boolean): number {
  let bits = -1;
  for (let row = 0, at = start; bits !== 0 && row < table.length; row += COLUMNS, at++) {
    if (at >= text.length) return isGrowing ? bits : bits & table[row + END]!;
    const code = text.charCodeAt(at);
    bits &= table[row + (code < WIDE ? code : WIDE)]!;
    if (code >= 0xd800 && splitsPair(text, at + 1)) at++;
  }
  return bits;
}

/** Finds the matches of many patterns. One prefilter serves 32 of them, and a pattern runs only where it points. */
export class RegexSet {
  private readonly tables: Int32Array[] = [];

  constructor(private readonly patterns: readonly SoughtPattern[]) {
    for (const [i, { program }] of patterns.entries()) {
      const table = (this.tables[Math.floor(i / PATTERNS_PER_TABLE)] ??= new Int32Array(DEPTH * COLUMNS));
      addOpening(table, 1 << (i % PATTERNS_PER_TABLE), program);
    }
  }

  /** Each pattern's matches are those that RE2 finds one after another. Throws SearchTooCostly. */
  findAll(text: string, deadline: number): (Span & { pattern: number })[] {
    const matches: (Span & { pattern: number })[] = [];
    this.eachCandidate(text, deadline, false, (search, start, pattern) => {
      if (start < search.position) return;
      const { re2, group } = this.patterns[pattern]!;
      for (const span of re2?.matches(text, start, group) ?? [search.matchAt(start, group)]) {
        if (span && span.start < span.end) matches.push({ start: span.start, end: span.end, pattern });
        if (re2 && performance.now() > deadline) throw new SearchTooCostly();
      }
      if (!re2) return;
      // RE2 has searched all the rest.
      search.position = Infinity;
      if (performance.now() > deadline) throw new SearchTooCostly();
    });
    return matches;
  }

  /** Where the first match begins that more text could complete or lengthen; the text's length if none does. */
  openFrom(text: string): number {
    let first = text.length;
    this.eachCandidate(text, Infinity, true, (search, start) => {
      if (start < first && search.isOpenAt(start)) first = start;
    });
    return first;
  }

  private eachCandidate(
    text: string,
    deadline: number,
    isGrowing: boolean,
    visit: (search: RegexSearch, start: number, pattern: number) => void,
  ): void {
    for (const [i, table] of this.tables.entries()) {
      const searches: (RegexSearch | undefined)[] = [];
      for (let start = 0; start < text.length; start++) {
        const code = text.charCodeAt(start);
        if (code < WIDE ? table[code] === 0 : splitsPair(text, start)) continue;
        for (let bits = candidatesAt(table, text, start, isGrowing); bits !== 0; bits &= bits - 1) {
          const bit = 31 - Math.clz32(bits & -bits);
          const pattern = i * PATTERNS_PER_TABLE + bit;
          visit((searches[bit] ??= new RegexSearch(this.patterns[pattern]!.program, text, deadline)), start, pattern);
        }
      }
    }
  }
}
