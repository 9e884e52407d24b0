import { tableCells, type TableCell } from './tables';

const INSERT = /insert (?:[a-z]{2,8} ){0,2}?into [^\s(]{1,130}\s{0,9}\(([^()]{1,2000})\)\s{0,40}values\s{0,40}\(/gi;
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

function addInsertedValues(text: string, cells: TableCell[]): void {
  INSERT.lastIndex = 0;
  for (let match = INSERT.exec(text); match; match = INSERT.exec(text)) {
    const columns = match[1]!.split(',').map((column) => column.replace(/[\s"'`[\]]/g, ''));
    INSERT.lastIndex = readInsertedRows(text, INSERT.lastIndex, columns, cells);
  }
}

const VCARD_LINE = /^((?:item\d{1,3}\.)?(N|FN|NICKNAME|ORG|ADR)(?:;[^:\r\n]{0,200})?:)(.*)/gm;
/** What the parts of each property hold, in their order between the semicolons. */
const VCARD_PARTS: Readonly<Record<string, readonly string[]>> = {
  N: ['surname', 'given name', 'middle name'],
  FN: ['full name'],
  NICKNAME: ['nickname'],
  ORG: ['company'],
  ADR: ['address', 'address', 'street address', 'city', 'region', 'postal code'],
};

function addVcardValues(text: string, cells: TableCell[]): void {
  for (const match of text.matchAll(VCARD_LINE)) {
    const headers = VCARD_PARTS[match[2]!]!;
    let start = match.index + match[1]!.length;
    match[3]!.split(';', headers.length).forEach(({ length }, i) => {
      if (length > 0) cells.push({ start, end: start + length, header: headers[i]! });
      start += length + 1;
    });
  }
}

/** The values whose meaning is given elsewhere than right before them: in tables, SQL INSERT statements and vCards. */
export function recordCells(text: string): TableCell[] {
  const cells = tableCells(text);
  addInsertedValues(text, cells);
  if (text.includes('BEGIN:VCARD')) addVcardValues(text, cells);
  return cells;
}
