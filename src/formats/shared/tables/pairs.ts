import { filled, HEADER_KEY, isFormLabel, isLabel, keyOf, type Keys, type Row } from './headers';

const valuesOf = (row: Row): string[] => filled(row.filter((_, column) => column % 2 === 1));

const mayHoldPairs = (row: Row = []): boolean =>
  row.length >= 4 && [row[0]!, row[2]!].every(isLabel) && valuesOf(row).length > 0 && !valuesOf(row).some(isFormLabel);

const opensPairs = (row: Row = []): boolean => mayHoldPairs(row) && isFormLabel(row[0]!);

/** It would pass for a header, but has nothing below it. */
function isLastPair(rows: readonly Row[], index: number): boolean {
  const row = rows[index]!;
  const isPair = filled(row).length === 2 && isFormLabel(row[0]!) && valuesOf(row).some((cell) => !isFormLabel(cell));
  return isPair && rows.slice(index + 1).every((below) => filled(below).length === 0);
}

/** Which rows are a form's: label, value, label, value. Two that open with a label show it, as no header and row do. */
export function rowsOfPairs(rows: readonly Row[]): boolean[] {
  let isInForm = false;
  return rows.map((row, index) => {
    isInForm = isInForm ? mayHoldPairs(row) : opensPairs(row) && opensPairs(rows[index + 1]);
    return isInForm || isLastPair(rows, index);
  });
}

export const keysOfPairs = (row: Row): Keys =>
  row.map((cell, column) => (column % 2 === 1 ? keyOf(row[column - 1]!) : isFormLabel(cell) ? HEADER_KEY : undefined));
