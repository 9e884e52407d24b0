import { applyEdits, type Edit } from '../../../common/span';
import { mapped, rewriteOf, type PackageContext, type Rewrite } from '../context';

/** Excel's limit. */
const LONGEST_FORMULA = 8192;
const WORD = String.raw`[\p{L}\p{N}_.\\]+`;
const PIECE = new RegExp(
  String.raw`"(?<string>(?:[^"]|"")*)"|'(?<quoted>(?:[^']|'')+)'!|\[(?<column>(?:[^[\]']|'.){1,512})\]|` +
    String.raw`(?<sheets>${WORD}(?::${WORD})?)!|(?<word>${WORD})|(?<stray>["'@])`,
  'gu',
);
const CELL = /^[A-Z]{1,3}\d{1,7}$/i;
const LONG_NUMBER = /^\d{7,}$/;
const NUMBER_PLACE = 'office formula';

const quote = (text: string, mark: string): string => mark + text.replaceAll(mark, mark + mark) + mark;

function readSheets(reference: string, { names, passages }: PackageContext): Rewrite {
  const sheets = reference.split(':');
  // A sheet of another workbook.
  const other = sheets.every((sheet) => names.has('sheet', sheet)) ? undefined : passages.aside(reference);
  const own: Rewrite = () =>
    sheets.some((sheet) => names.newName('sheet', sheet))
      ? sheets.map((sheet) => names.newName('sheet', sheet) ?? sheet).join(':')
      : undefined;
  return mapped(other ? rewriteOf(other) : own, (text) => `${quote(text, "'")}!`);
}

function readString(text: string, { passages, reading }: PackageContext): Rewrite {
  return mapped(rewriteOf(passages.aside(text)), (edited) =>
    reading.origins.find(NUMBER_PLACE, edited) === undefined ? quote(edited, '"') : edited,
  );
}

function readWord(word: string, { names, passages, reading }: PackageContext): Rewrite | undefined {
  if (names.has('range', word)) return () => names.newName('range', word);
  if (!LONG_NUMBER.test(word)) return undefined;
  return mapped(rewriteOf(passages.aside(word)), (edited) => {
    reading.origins.keep(NUMBER_PLACE, word);
    return quote(edited, '"');
  });
}

function readPiece(groups: Record<string, string | undefined>, context: PackageContext): Rewrite | undefined {
  const { string, quoted, column, sheets, word } = groups;
  if (string) return readString(string.replaceAll('""', '"'), context);
  if (quoted) return readSheets(quoted.replaceAll("''", "'"), context);
  if (word) return readWord(word, context);
  if (sheets) {
    // In `A1:Sheet2!B2`, the first half is a cell.
    const [first, last] = sheets.split(':');
    if (!last || !CELL.test(first!)) return sheets === 'REF' ? undefined : readSheets(sheets, context);
    return mapped(readSheets(last, context), (text) => `${first!}:${text}`);
  }
  if (!column || /^(?:#[a-z ]{3,8}|\d{1,3})$/i.test(column)) return undefined;
  const name = context.passages.aside(column.replace(/'(.)/g, '$1'));
  return mapped(rewriteOf(name), (text) => `[${text.replace(/[[\]#']/g, "'$&")}]`);
}

function piecesOf(formula: string): RegExpExecArray[] | undefined {
  if (formula.length > LONGEST_FORMULA) return undefined;
  const matches: RegExpExecArray[] = [];
  for (const match of formula.matchAll(PIECE)) {
    if (match.groups!.stray) return undefined;
    matches.push(match);
  }
  return matches;
}

/** Reads what a formula can hold of a person: strings, long numbers and names. Each is written back as the same. */
export function readFormula(formula: string, context: PackageContext): Rewrite | undefined {
  const matches = piecesOf(formula);
  if (!matches) {
    // Not a formula that Excel would write. Where its strings end is not known, so once changed, it all becomes one.
    return mapped(rewriteOf(context.passages.aside(formula)), (text) => quote(text, '"'));
  }
  const pieces = matches.flatMap(({ 0: whole, index, groups }) => {
    const rewrite = readPiece(groups!, context);
    return rewrite ? [{ start: index, end: index + whole.length, rewrite }] : [];
  });
  return pieces.length === 0 ? undefined : rewritePieces(formula, pieces);
}

export function rewritePieces(
  text: string,
  pieces: readonly { start: number; end: number; rewrite: Rewrite }[],
): Rewrite {
  return () => {
    const edits = pieces
      .map(({ start, end, rewrite }) => ({ start, end, text: rewrite() }))
      .filter((edit): edit is Edit => edit.text !== undefined);
    return edits.length > 0 ? applyEdits(text, edits) : undefined;
  };
}
