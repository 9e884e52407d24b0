import { firstEndingAfter, type Span } from '../../common/span';
import { lineEnd } from '../../common/text/lines';
import { matcher } from '../entities/rules/matching';
import type { Table } from '../records/tables';
import { CodeLine } from './code-line';
import { readLogHead } from './logs';

export type RegionKind = 'prose' | 'code' | 'log' | 'configuration' | 'table';

export interface Region extends Span {
  readonly kind: RegionKind;
}

/** How many signs of syntax, or how many settings, make a region. One of them is common enough in prose. */
const LEAST = { syntax: 4, settings: 2 } as const;

const skipIndent = matcher(/[ \t\r]*/);
/** A key as programs spell it, a section, or an element. A form's label and a speaker have a capital. */
const matchSetting = matcher(
  /(?:- |export )?(?:["']?(?:[a-z_][\w./-]{0,80}|[A-Z][A-Z\d_]{0,80}(?= ?=))["']? {0,40}(?::(?=\s|$)|=(?![=>]))|[A-Z][\w.-]{1,80}=)|\[[\w. "-]{1,80}\](?=\r?\n)|<[/?]?[a-z][\w:.-]{0,60}[ />]/,
);
/** A line that only code has: a fence with a language, `#!/bin/sh`, and the start of an SQL statement or of its row. */
const matchSureSign = matcher(
  /```(?!te?xt|plain|m(?:arkdown|d)|csv|e?mail|\s|$)|#!\/|<\?php|(?:INSERT INTO|insert into|DELETE FROM|(?:CREATE|ALTER) (?:TABLE|INDEX|VIEW|FUNCTION|OR REPLACE)|SELECT(?= .{1,200} FROM )|UPDATE(?= \S{1,80} SET )) |\((?:\d{1,20}|NULL|N?'[^'\n]{0,200}'), ?(?:\d|N?'|NULL)/,
);

/** Lines in a row that may be code or configuration. Whether they are shows only at their end. */
class Candidate {
  syntax = 0;
  settings = 0;
  end: number;
  readonly structure: Span[] = [];

  constructor(readonly start: number) {
    this.end = start;
  }

  /** Takes in a line up to `end`. All of it is structure but its `texts`. */
  add(end: number, texts: readonly Span[]): void {
    let from = this.end;
    for (const text of texts) {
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

    const stamp = this.stamps[firstEndingAfter(this.stamps, start)];
    const isLog = readLogHead(text, start, stamp && stamp.start < end ? stamp : undefined, this.structure);
    if (isLog) return this.addRegion('log', from, end);

    const line = new CodeLine(text, start, end);
    const table = this.tables[firstEndingAfter(this.tables, start)];
    const isHeader = table?.start === from && from === start && line.syntax === 0 && !line.startsWithKeyword;
    if (isHeader && line.hasCode && !line.awaited) return this.addRegion('table', from, table.end);
    this.readCode(line, from, start, end);
    return end;
  }

  private readCode(line: CodeLine, from: number, start: number, end: number): void {
    const { text } = this;
    const { syntax, wordPairs, startsWithKeyword, hasIdentifier } = line;
    const isSetting = syntax < 2 && wordPairs < 2 && !startsWithKeyword && matchSetting(text, start) > 0;
    const signs = matchSureSign(text, start) > 0 ? LEAST.syntax : syntax + Number(startsWithKeyword);
    const isStatement = !isSetting && signs > 0 && signs + Number(hasIdentifier) > wordPairs && !line.isSentence;
    // Such as a member of a list, or a command.
    const mayBelong = !line.isSentence && (start > from || (hasIdentifier && wordPairs === 0));
    if (!isStatement && !isSetting && line.hasCode && !mayBelong) {
      this.close();
      return;
    }
    const candidate = (this.candidate ??= new Candidate(from));
    if (isStatement || isSetting) candidate.syntax += signs;
    if (isSetting) candidate.settings++;
    // A setting's value needs no quotes.
    candidate.add(end, isStatement || !line.hasCode ? line.texts : [{ start, end }]);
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
    if (syntax >= LEAST.syntax) {
      this.regions.push({ kind: 'code', start, end });
      for (const span of structure) this.structure.push(span);
    } else if (settings >= LEAST.settings) this.regions.push({ kind: 'configuration', start, end });
  }
}

/** The regions that are not prose, in order, and the structure in them, in any order. */
export const readRegions = (
  text: string,
  stamps: readonly Span[],
  tables: readonly Table[],
): { regions: Region[]; structure: Span[] } => new RegionReader(text, stamps, tables);
