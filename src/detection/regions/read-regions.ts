import { firstEndingAfter, type Span } from '../../common/span';
import { lineEnd } from '../../common/text/lines';
import { matcher } from '../entities/rules/matching';
import type { Table } from '../records/tables';
import { CodeLine } from './code-line';
import { LEAST_SIGNS, roleOf } from './line-roles';
import { readLogLine } from './logs';

export type RegionKind = 'prose' | 'code' | 'log' | 'configuration' | 'table';

export interface Region extends Span {
  readonly kind: RegionKind;
}

const LEAST_SETTINGS = 2;
/** So many lines that are not plainly code may stand between two that are. */
const MOST_STRAYS = 2;

const skipIndent = matcher(/[ \t\r]*/);
const matchCodeFence = matcher(/```(?!te?xt|plain|m(?:arkdown|d)|csv|e?mail|\s|$)/);

/** Lines in a row that may be code or configuration. Whether they are shows only at their end. */
class Candidate {
  syntax = 0;
  settings = 0;
  end: number;
  readonly structure: Span[] = [];
  /** The lines after its end that belong to it if more code follows. */
  readonly strays: Span[] = [];

  constructor(readonly start: number) {
    this.end = start;
  }

  /** Takes in a line up to `end`. All of it is structure but its `texts`. */
  add(end: number, texts: readonly Span[]): void {
    let from = this.end;
    for (const text of this.strays.splice(0).concat(texts)) {
      if (from < text.start) this.structure.push({ start: from, end: text.start });
      from = text.end;
    }
    if (from < end) this.structure.push({ start: from, end });
    this.end = end;
  }
}

/** Reads a text line by line. No line is structure for its neighbours' sake, so a wrong guess does not carry far. */
class RegionReader {
  readonly regions: Region[] = [];
  readonly structure: Span[] = [];
  private candidate?: Candidate;
  /** Where the comment or string of several lines that is under way closes, and where its closing mark ends. */
  private block: Span = { start: 0, end: 0 };
  private readonly missingClosers = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly stamps: readonly Span[],
    private readonly tables: readonly Table[],
  ) {
    for (let at = 0; at < text.length;) at = this.readLine(at, lineEnd(text, at)) + 1;
    this.close();
  }

  /** Returns the end of the last line that it has read. */
  private readLine(from: number, end: number): number {
    const { text, block } = this;
    const start = skipIndent(text, from);
    if (start >= end) return end;
    if (start < block.end) return this.readInBlock(start, end);

    if (text.startsWith('```', start)) return this.readFence(start, end);

    const stamp = this.stamps[firstEndingAfter(this.stamps, start)];
    const isLog = readLogLine(text, start, stamp && stamp.start < end ? stamp : undefined, this.structure);
    if (isLog) return this.addRegion('log', from, end);

    const line = new CodeLine(text, start, end);
    const table = this.tables[firstEndingAfter(this.tables, start)];
    const isHeader = table?.start === start && line.hasCode && !line.awaited && roleOf(text, line, false).signs === 0;
    if (isHeader) return this.addRegion('table', from, table.end);
    this.readCode(line, from, end);
    return end;
  }

  private readFence(start: number, end: number): number {
    this.close();
    if (matchCodeFence(this.text, start) < 0) return end;
    this.candidate = new Candidate(start);
    this.candidate.syntax = LEAST_SIGNS;
    this.candidate.add(end, []);
    return end;
  }

  private readCode(line: CodeLine, from: number, end: number): void {
    const { start } = line;
    const { role, signs } = roleOf(this.text, line, start > from);
    if (role === 'prose' || role === 'stray') {
      if (role === 'prose' || (this.candidate?.strays.push({ start, end }) ?? 0) > MOST_STRAYS) this.close();
      return;
    }
    const candidate = (this.candidate ??= new Candidate(from));
    candidate.syntax += signs;
    if (role === 'setting') candidate.settings++;
    candidate.add(end, role === 'statement' ? line.texts : [{ start, end }]);
    if (line.awaited) this.openBlock(line.awaited, end);
  }

  private openBlock(closer: string, from: number): void {
    const start = this.missingClosers.has(closer) ? -1 : this.text.indexOf(closer, from);
    if (start < 0) this.missingClosers.add(closer);
    else this.block = { start, end: start + closer.length };
  }

  /** An excerpt may start inside a string, and so turn strings and code around. Plain code is code wherever it stands. */
  private readInBlock(start: number, end: number): number {
    const { text, block } = this;
    const candidate = this.candidate!;
    const textEnd = Math.min(end, block.start);
    const line = new CodeLine(text, start, textEnd);
    const isCode = line.syntax > 1 && line.wordPairs === 0;
    if (isCode) candidate.syntax += line.syntax;
    const textStart = text[start] === '*' ? start + 1 : start;
    candidate.add(
      Math.min(end, block.end),
      isCode ? line.texts : textStart < textEnd ? [{ start: textStart, end: textEnd }] : [],
    );
    if (block.end >= end) return end;
    const rest = new CodeLine(text, block.end, end);
    candidate.add(end, rest.wordPairs > 0 ? [{ start: block.end, end }] : rest.texts);
    return end;
  }

  private addRegion(kind: RegionKind, start: number, end: number): number {
    this.close();
    const last = this.regions.at(-1);
    const goesOn = last?.kind === kind && last.end + 1 >= start;
    this.regions.push({ kind, start: goesOn ? this.regions.pop()!.start : start, end });
    return end;
  }

  private close(): void {
    if (!this.candidate) return;
    const { start, end, syntax, settings, structure } = this.candidate;
    this.candidate = undefined;
    if (syntax >= LEAST_SIGNS) {
      this.regions.push({ kind: 'code', start, end });
      for (const span of structure) this.structure.push(span);
    } else if (settings >= LEAST_SETTINGS) this.regions.push({ kind: 'configuration', start, end });
  }
}

/** The regions that are not prose, in order, and the structure in them, in any order. */
export const readRegions = (
  text: string,
  stamps: readonly Span[],
  tables: readonly Table[],
): { regions: Region[]; structure: Span[] } => new RegionReader(text, stamps, tables);
