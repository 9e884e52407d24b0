import type { TableCell } from './tables';

const TABLE = String.raw`([^\s(]{1,130})\s{0,9}`;
const COLUMNS = String.raw`\(([^()]{1,2000})\)\s{0,40}`;
const STATEMENT = new RegExp(
  [
    String.raw`insert (?:[a-z]{2,8} ){0,2}?into ${TABLE}(?:${COLUMNS})?values\s{0,40}\(`,
    String.raw`create table (?:if not exists )?${TABLE}\(`,
    String.raw`copy ${TABLE}${COLUMNS}from stdin;\r?\n`,
  ].join('|'),
  'gi',
);
/** A column's name, and the rest of its definition. */
const DEFINITION = /\s{0,40}([^\s,()]{1,130})(?=[\s,)])(?:[^,()';]|'[^']{0,200}'|\([^()]{0,500}\)){0,300}([,)])/y;
const COPIED_VALUE = /([^\t\r\n]*)(\t|\r?\n|$)/y;
/** A string, which may span lines, or a bare value or call; then what ends it. */
const SQL_VALUE =
  /(\s{0,40}[NE]?(?=['"])|\s{0,40})('(?:[^'\\]|''|\\.){0,2000}'|"[^"]{0,2000}"|[^\s,()'"]{1,80}(?:\([^()]{0,200}\))?)\s{0,40}([,)])/y;
const NEXT_ROW = /\s{0,40},\s{0,40}\(/y;

/** Adds the values of the rows that start at the offset. Returns how far it read. */
function readInsertedRows(text: string, from: number, columns: readonly string[], cells: TableCell[]): number {
  for (let at = from, column = 0; ; column++) {
    SQL_VALUE.lastIndex = at;
    const match = SQL_VALUE.exec(text);
    if (!match) return at;
    const value = match[2]!;
    const quote = Number(/^['"]/.test(value));
    const start = at + match[1]!.length + quote;
    const end = start + value.length - 2 * quote;
    const header = columns[column];
    // Anything else without quotes is a keyword, a call or a parameter.
    if (header && end > start && (quote || /^-?\d/.test(value))) cells.push({ start, end, header });
    at = SQL_VALUE.lastIndex;
    if (match[3] === ',') continue;
    NEXT_ROW.lastIndex = at;
    if (!NEXT_ROW.test(text)) return at;
    [at, column] = [NEXT_ROW.lastIndex, -1];
  }
}

/** PostgreSQL's rows, with tabs between the values, up to a line of `\.`. Returns how far it read. */
function readCopiedRows(text: string, from: number, columns: readonly string[], cells: TableCell[]): number {
  let at = from;
  for (let column = 0; at < text.length;) {
    COPIED_VALUE.lastIndex = at;
    const [, value, joint] = COPIED_VALUE.exec(text) ?? [];
    if (value === undefined || value === '\\.' || (column === 0 && joint !== '\t')) break;
    const header = columns[column];
    if (header && value !== '' && value !== '\\N') cells.push({ start: at, end: at + value.length, header });
    column = joint === '\t' ? column + 1 : 0;
    at = COPIED_VALUE.lastIndex;
  }
  return at;
}

const unquoted = (name: string): string => name.replace(/[\s"'`[\]]/g, '');

/** Adds the names of the columns that are defined from the offset on. Returns how far it read. */
function readDefinitions(text: string, from: number, columns: string[]): number {
  for (let at = from; ;) {
    DEFINITION.lastIndex = at;
    const match = DEFINITION.exec(text);
    if (!match) return at;
    columns.push(unquoted(match[1]!));
    at = DEFINITION.lastIndex;
    if (match[2] === ')') return at;
  }
}

/** Adds the values of INSERT and COPY statements. A dump may name its columns only where it creates the table. */
export function addDumpedValues(text: string, cells: TableCell[]): void {
  let tables: Map<string, string[]> | undefined;
  STATEMENT.lastIndex = 0;
  for (let match = STATEMENT.exec(text); match; match = STATEMENT.exec(text)) {
    const [, filled, named, created, , copied] = match;
    const from = STATEMENT.lastIndex;
    if (created) {
      const columns: string[] = [];
      (tables ??= new Map()).set(unquoted(created), columns);
      STATEMENT.lastIndex = readDefinitions(text, from, columns);
    } else {
      const columns = (named ?? copied)?.split(',').map(unquoted) ?? tables?.get(unquoted(filled!)) ?? [];
      STATEMENT.lastIndex = (copied ? readCopiedRows : readInsertedRows)(text, from, columns, cells);
    }
  }
}
