import { applyEdits, type Edit } from '../../common/span';
import type { OpenFile, Reading } from '../format';
import type { TextFile } from '../shared/encoding/text-file';
import { HEADER_SEARCH_ROWS, rowKeys } from '../shared/tables/column-keys';
import type { Field, FieldHints, Transcript } from '../transcript';
import { ONE_COLUMN, rowsOf, type Cell } from './rows';

/** Spreadsheets skip white space before the sign, and some take its full-width form. */
const OPENS_FORMULA = /^\s*[=+\-@＝＋－＠]/;
const PLAIN_NUMBER = /^\s*[-+]?\d[\d.,]*$/;
/** A spreadsheet would drop the plus, and round the digits, of a phone number such as +442079460123. */
const DIALLED_NUMBER = /^\s*\+\d{7}/;

/** Whether a spreadsheet that opens a CSV file would compute this cell. `-5` is a number. */
export const readsAsFormula = (cell: string): boolean =>
  OPENS_FORMULA.test(cell) && (!PLAIN_NUMBER.test(cell) || DIALLED_NUMBER.test(cell));

/** The apostrophe makes a spreadsheet show the cell as text. */
export const asText = (cell: string): string => (readsAsFormula(cell) ? `'${cell}` : cell);

/** The edits as they are written inside a formula's strings. Undefined if one lies outside them, and would be code. */
export function editsInFormula(formula: string, edits: readonly Edit[]): Edit[] | undefined {
  const escaped: Edit[] = [];
  let quote: string | undefined;
  let position = 0;
  for (const edit of edits) {
    for (; position < edit.start; position++) {
      const character = formula[position];
      // Apostrophes enclose the name of a sheet or of another program, where a double quote opens no string.
      if (character === quote) quote = undefined;
      else if (character === '"' || character === "'") quote ??= character;
    }
    if (quote !== '"') return undefined;
    escaped.push({ ...edit, text: edit.text.replaceAll('"', '""') });
    position = edit.end;
  }
  return escaped;
}

/** Makes the edits to a cell of a CSV file, so that none of them starts a formula or changes what one does. */
export function editCell(cell: string, edits: readonly Edit[]): string {
  const inFormula = readsAsFormula(cell) ? editsInFormula(cell, edits) : undefined;
  return inFormula ? applyEdits(cell, inFormula) : asText(applyEdits(cell, edits));
}

const UNQUOTED = 'bare';

const textsOf = (row: readonly Cell[]): string[] => row.map(({ text }) => text);
const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Adds a field for each cell that is not empty. Where they lie is read again later, which saves the memory. */
function addCells(text: string, delimiter: string, transcript: Transcript): void {
  const firstRows: string[][] = [];
  for (const row of rowsOf(text, delimiter)) if (firstRows.push(textsOf(row)) === HEADER_SEARCH_ROWS) break;
  const keysOf = rowKeys(firstRows);
  const hints: FieldHints[] = [];
  let position = 0;
  for (const row of rowsOf(text, delimiter)) {
    const keys = keysOf(textsOf(row));
    row.forEach((cell, column) => {
      if (cell.text === '') return;
      const key = keys[column];
      if (hints[column]?.key !== key) hints[column] = { key };
      transcript.separate(text.slice(position, cell.start + Number(cell.quoted)));
      transcript.add(cell.text, hints[column]);
      position = cell.end - Number(cell.quoted);
    });
  }
  transcript.separate(text.slice(position));
}

function* cellEdits(text: string, delimiter: string, firstField: number, reading: Reading): Generator<Edit> {
  const delimiters = delimiter === ONE_COLUMN ? [',', ';', '\t'] : [delimiter];
  const needsQuotes = (value: string): boolean => /["\r\n]/.test(value) || delimiters.some((it) => value.includes(it));

  const hide = (cell: Cell, { edits }: Field, place: string): string => {
    const quoted = cell.quoted || edits.some((edit) => needsQuotes(edit.text));
    const isFormula = readsAsFormula(cell.text);
    const spelling = text.slice(cell.start, cell.end);
    const usual = quoted || needsQuotes(cell.text) ? quote(cell.text) : cell.text;
    if (spelling !== usual) reading.origins.keep(place, cell.text, cell.quoted ? spelling : UNQUOTED);
    else if (isFormula) reading.origins.keep(place, cell.text);
    const safe = isFormula ? applyEdits(cell.text, edits) : editCell(cell.text, edits);
    // A token after the sign of a number needs an apostrophe, which the number does not.
    if (safe !== applyEdits(cell.text, edits)) reading.origins.keep(place, `'${cell.text}`, spelling);
    return quoted ? quote(safe) : safe;
  };

  const restore = (cell: Cell, field: Field, place: string): string => {
    const { edited } = field;
    const kept = reading.origins.find(place, edited);
    if (kept) return kept === UNQUOTED ? edited : kept;
    const restored = kept === undefined ? editCell(cell.text, field.edits) : edited;
    return cell.quoted || needsQuotes(restored) ? quote(restored) : restored;
  };

  const write = reading.direction === 'transform' ? hide : restore;
  let [rowNumber, next] = [0, firstField];
  for (const row of rowsOf(text, delimiter)) {
    rowNumber++;
    for (const [column, cell] of row.entries()) {
      const field = cell.text === '' ? undefined : reading.transcript.fieldAt(next++);
      if (!field?.edits.length) continue;
      yield { start: cell.start, end: cell.end, text: write(cell, field, `cell ${rowNumber}${delimiter}${column}`) };
    }
  }
}

export function readTable(content: TextFile, delimiter: string, reading: Reading): OpenFile {
  const firstField = reading.transcript.fieldCount;
  addCells(content.text, delimiter, reading.transcript);
  return {
    mediaType: delimiter === '\t' ? 'text/tab-separated-values' : 'text/csv',
    write: () => content.write(cellEdits(content.text, delimiter, firstField, reading)),
  };
}
