import { applyEdits, type Edit } from '../../../common/span';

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
