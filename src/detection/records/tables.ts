import type { Span } from '../../common';
import { matcher } from '../entities/rules/matching';

/** One cell below a header, without its quotes and padding. */
export interface TableCell extends Span {
  readonly header: string;
}

/** From the start of its header row to the end of its last row. */
export interface Table extends Span {
  readonly header: Span;
  readonly cells: readonly TableCell[];
}

interface Row {
  readonly cells: Span[];
  /** Where the next row starts. */
  readonly next: number;
}

const DELIMITERS = ['\t', '|', ';', ','];
const MAX_HEADER_LINE = 4000;
const MAX_QUOTED_CELL = 2000;
/** A few words that start with a letter, and no sentence. */
const HEADER_CELL = /^(?:[#%]|[*_]{0,2}\p{L}[^\s:=@{}!]{0,39}(?: [^\s:=@{}!]{1,30}){0,4}:?\*{0,2})?$/u;
/** A quick test that rules out most lines of code and logs. */
const NOT_IN_HEADER = /[=@{}!]|:\d/;
const USUAL_HEADER = /(?:name|^nom|^nombre|mail|phone|telefon)$/i;
const matchMarkdownRule = matcher(/[ |:+]{0,4}-{2}[-|:+ ]{0,4000}\r?(?:\n|$)/);

export const isHeaderCell = (cell: string): boolean => HEADER_CELL.test(cell);

const isPadding = (char: string | undefined): boolean => char === ' ' || char === '\r' || char === '\ufeff';

/** The quote that closes a cell, or -1. A doubled quote is part of the cell. */
function closingQuote(text: string, opening: number): number {
  const limit = Math.min(text.length, opening + MAX_QUOTED_CELL);
  for (let i = opening + 1; i < limit; i++) if (text[i] === '"' && text[++i] !== '"') return i - 1;
  return -1;
}

function readRow(text: string, from: number, delimiter: string): Row {
  const cells: Span[] = [];
  let at = from;
  do {
    while (isPadding(text[at])) at++;
    const start = at;
    const closing = text[at] === '"' ? closingQuote(text, at) : -1;
    if (closing >= 0) at = closing;
    while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
    let end = at;
    while (end > start && isPadding(text[end - 1])) end--;
    cells.push(closing === end - 1 && closing > start ? { start: start + 1, end: closing } : { start, end });
  } while (text[at++] === delimiter);
  return { cells, next: at };
}

function headersOf(text: string, { cells }: Row): string[] | undefined {
  const headers: string[] = [];
  for (const { start, end } of cells) {
    const header = text.slice(start, end);
    if (!isHeaderCell(header)) return undefined;
    headers.push(header.replace(/^\*+|(?<![*:])[*:]+$/g, ''));
  }
  return headers;
}

export const hasUsualHeader = (cells: readonly string[]): boolean => cells.some((cell) => USUAL_HEADER.test(cell));

/** "Guests, spring" could be a header, until the next row turns out to be a better one. */
const isTitleAbove = (row: readonly string[], next: readonly string[] | undefined): boolean =>
  next !== undefined && hasUsualHeader(next) && !hasUsualHeader(row);

/** Adds the cells below the headers, from the offset on. Returns where the next table could start. */
function readBody(text: string, from: number, delimiter: string, headers: string[], cells: TableCell[]): number {
  let at = from;
  while (at < text.length) {
    const row = readRow(text, at, delimiter);
    const isMisfit =
      at === from && (row.cells.length > headers.length + 1 || isTitleAbove(headers, headersOf(text, row)));
    // Some programs drop a row's trailing empty cells, so a short row still belongs.
    if (row.cells.length < 2 || isMisfit) {
      // Reading a row of many lines again from each of them would take quadratic time.
      return row.next > text.indexOf('\n', at) + 1 ? row.next : at;
    }
    row.cells.forEach(({ start, end }, column) => {
      const header = headers[column];
      if (header && end > start) cells.push({ start, end, header });
    });
    at = row.next;
  }
  return at;
}

/** Adds the cells of the table that the line heads, if it heads one. Returns where the next table could start. */
function readTable(text: string, line: string, next: number, cells: TableCell[]): number {
  const delimiter = NOT_IN_HEADER.test(line) ? undefined : DELIMITERS.find((it) => line.includes(it));
  const headers = delimiter && headersOf(line, readRow(line, 0, delimiter));
  if (!headers) return next;
  const afterRule = matchMarkdownRule(text, next);
  // A spreadsheet pads its title row with empty cells.
  if (headers.filter(Boolean).length < (afterRule < 0 ? 2 : 1)) return next;
  return readBody(text, Math.max(next, afterRule), delimiter, headers, cells);
}

/** The CSV, TSV, semicolon and Markdown tables in a text, in order. */
export function delimitedTables(text: string): Table[] {
  const tables: Table[] = [];
  for (let start = 0, end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
    const cells: TableCell[] = [];
    // A header has a row right below it.
    const mayBeHeader = end - start <= MAX_HEADER_LINE && text[end + 1] !== '\n' && end - start > 2;
    const next = mayBeHeader ? readTable(text, text.slice(start, end), end + 1, cells) : end + 1;
    if (cells.length > 0) tables.push({ start, end: next - 1, header: { start, end }, cells });
    start = next;
  }
  return tables;
}
