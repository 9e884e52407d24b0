import * as headers from './headers';

const valuesOf = (row: headers.Row): string[] => headers.filled(row.filter((_, column) => column % 2 === 1));

const mayHoldPairs = (row: headers.Row = []): boolean =>
  row.length >= 4 &&
  [row[0]!, row[2]!].every(headers.isLabel) &&
  valuesOf(row).length > 0 &&
  !valuesOf(row).some(headers.isFormLabel);

const opensPairs = (row: headers.Row = []): boolean => mayHoldPairs(row) && headers.isFormLabel(row[0]!);

/** It would pass for a header, but has nothing below it. */
function isLastPair(rows: readonly headers.Row[], index: number): boolean {
  const row = rows[index]!;
  const isPair =
    headers.filled(row).length === 2 &&
    headers.isFormLabel(row[0]!) &&
    valuesOf(row).some((cell) => !headers.isFormLabel(cell));
  return isPair && rows.slice(index + 1).every((below) => headers.filled(below).length === 0);
}

/** Which rows are a form's: label, value, label, value. Two that open with a label show it, as no header and row do. */
export function rowsOfPairs(rows: readonly headers.Row[]): boolean[] {
  let isInForm = false;
  return rows.map((row, index) => {
    isInForm = isInForm ? mayHoldPairs(row) : opensPairs(row) && opensPairs(rows[index + 1]);
    return isInForm || isLastPair(rows, index);
  });
}

export const keysOfPairs = (row: headers.Row): headers.Keys =>
  row.map((cell, column) =>
    column % 2 === 1 ? headers.keyOf(row[column - 1]!) : headers.isFormLabel(cell) ? headers.HEADER_KEY : undefined,
  );

/** How many rows to look at for the header. */
export const HEADER_SEARCH_ROWS = 50;

const captionsIn = (row: headers.Row): number =>
  row.filter((cell) => headers.isLabel(cell) && headers.isCaption(headers.keyOf(cell))).length;
const NAME_ENDING = /(?:n[ao]m|apellido|cognome)/i;

/** Labels down the first column, with their values to the right. */
const isForm = (rows: readonly headers.Row[]): boolean => {
  const labelled = rows
    .map(headers.filled)
    .filter((row) => row.length > 1 && captionsIn(row.slice(0, 1)) === captionsIn(row));
  const labels = labelled.map((row) => headers.keyOf(row[0]!)).filter(headers.isCaption);
  return new Set(labels).size > 1;
};

/** The first row of labels that spans most of the table, unless a usual header lies below one that tells nothing. */
function headerRow(rows: readonly headers.Row[], leastCaptions: number): number {
  const cells = rows.map(headers.filled);
  const width = Math.max(...cells.map((row) => row.length));
  const candidates = [...cells.keys()].filter((index) => {
    const row = cells[index]!;
    const captions = captionsIn(row);
    if (captions < leastCaptions || row[0]?.trimEnd().endsWith(':') !== row.at(-1)?.trimEnd().endsWith(':'))
      return false;
    // Beside a usual header, the others may be years or dates.
    return captions > 0 || (row.length * 2 > width && row.filter(headers.isLabel).length * 2 > row.length);
  });
  const isWide = (index: number): boolean => cells[index]!.length * 2 > width;
  const tells = (index: number): boolean =>
    cells[index]!.some((cell) => headers.isLabel(cell) && headers.isSensitive(headers.keyOf(cell)));
  return candidates.find((index) => isWide(index) && tells(index)) ?? candidates.find(tells) ?? candidates[0] ?? -1;
}

const withoutNumbering = (row: headers.Row): headers.Row =>
  /^\s*(?:\d{1,2}[a-z]?[.)]?|[a-z][.)])\s*$/.test(row[0] ?? '') ? row.with(0, '') : row;

/** Gives the keys of one row's cells after another. It follows a sheet from one table to the next. */
export function rowKeys(firstRows: readonly headers.Row[]): (row: headers.Row) => headers.Keys {
  const unnumbered = firstRows.slice(0, HEADER_SEARCH_ROWS).map(withoutNumbering);
  if (!isForm(unnumbered)) return keysInTurn(firstRows);
  const next = keysInTurn(unnumbered);
  return (row) => next(withoutNumbering(row));
}

function keysInTurn(firstRows: readonly headers.Row[]): (row: headers.Row) => headers.Keys {
  const rows = firstRows.slice(0, HEADER_SEARCH_ROWS);
  const hasPairs = rowsOfPairs(rows);
  const sample = rows.map((row, index) => (hasPairs[index] ? [] : row));
  const form = isForm(rows);
  const first = headerRow(sample, form ? 2 : 0);
  // If the header that was chosen is in truth a row of values, the real one is most likely the first row of labels.
  const opening = form
    ? -1
    : sample.findIndex((row) => headers.filled(row).length > 1 && headers.filled(row).every(headers.isLabel));
  let header: headers.Keys = [];
  let index = -1;
  let lastHeader = -Infinity;
  let afterGap = false;

  const startsTable = (row: headers.Row, cells: headers.Row): boolean => {
    if (index === first || (index === opening && index < first)) return true;
    if (index < first || !(afterGap || cells.some((cell) => NAME_ENDING.test(cell))) || !cells.every(headers.isLabel))
      return false;
    if (captionsIn(row) > 1) return true;
    return !form && cells.length >= Math.min(2, header.length) && cells.map(headers.keyOf).some(headers.isNameCaption);
  };

  return (row) => {
    if (hasPairs[++index]) return keysOfPairs(row);
    const cells = headers.filled(row);
    if (index === lastHeader + 1 && headers.isSubheader(cells)) {
      header = headers.withSubheader(header, row);
      return row.map(() => headers.HEADER_KEY);
    }
    const isHeader = startsTable(row, cells);
    afterGap = cells.length === 0 || (afterGap && cells.length === 1 && !isHeader);
    if (isHeader) {
      const isSure = captionsIn(row) > 1 || cells.map(headers.keyOf).some(headers.isNameCaption);
      const above = !isSure && index === first && opening < first ? header : [];
      header = headers
        .keysOfHeader(row)
        .map((key, column) => (key && headers.isSensitive(key) ? key : (above[column] ?? key)));
      lastHeader = index;
      return isSure || (above.length === 0 && captionsIn(row) > 0) ? row.map(() => headers.HEADER_KEY) : above;
    }
    if (cells.length < 2 || !headers.isLabel(cells[0]!) || !(form || index < first || header.length === 0))
      return header;
    const [labelColumn, label] = [row.indexOf(cells[0]!), headers.keyOf(cells[0]!)];
    return row.map((_, column) => {
      const above = header[column];
      return column <= labelColumn || (above && headers.isSensitive(above)) ? above : label;
    });
  };
}

export interface ColumnKeys {
  /** Both count from 0. */
  keyAt(row: number, column: number): string | undefined;
}

/** Finds a table's header, also below title rows. Rows past those given stand under the last header among them. */
export function columnKeys(firstRows: readonly headers.Row[]): ColumnKeys {
  const rows = Array.from(firstRows, (row: headers.Row | undefined) =>
    Array.from(row ?? [], (cell?: string) => cell ?? ''),
  );
  const next = rowKeys(rows);
  const keys = rows.map(next);
  const below = next([]);
  return { keyAt: (row, column) => (keys[row] ?? below)[column] };
}
