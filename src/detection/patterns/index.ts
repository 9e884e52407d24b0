import type { Finding, ScanHints } from '../detector';
import { USUAL_ENTITIES } from '../entities/catalogue';
import type { EntityDefinition } from '../entities/entity-type';
import { digitsOnly } from '../entities/forms';
import type { TableCell } from '../records/tables';
import { Scanner } from './scanner';

// A spreadsheet or data frame takes an id for a quantity, and writes it as one.

const GROUPED = /^\d{1,3}([,.' ])\d{3}(?:\1\d{3}){0,5}(?=(?:[.,]00?)?$)|^\d{4,19}(?=[.,]00?$)/;
const SCIENTIFIC = /^(\d)[.,](\d{1,18})E\+?(\d\d?)$/i;
const LONGEST = 30;
const LARGEST_EXPONENT = 18;

/** The digits of a whole number that is written as "536,228,174", "60614.0" or "4.1238876E+07". */
export function digitsOfQuantity(value: string): string | undefined {
  if (value.length > LONGEST) return undefined;
  const grouped = GROUPED.exec(value);
  if (grouped) return digitsOnly(grouped[0]);
  const [, first, rest, exponent] = SCIENTIFIC.exec(value) ?? [];
  if (!rest || rest.length > Number(exponent) || Number(exponent) > LARGEST_EXPONENT) return undefined;
  return first! + rest.padEnd(Number(exponent), '0');
}

export type PatternScan = (text: string, hints: ScanHints, cells?: readonly TableCell[]) => Finding[];

/** Two lines of prose with commas can pass for a table, but their "headers" are longer, or phrases. */
const SHORT_HEADER = /^(?!.*\b(?:i|my|your|our|the) )\S+(?: \S+){0,3}$/i;

/** A label right before the value gives this much. `account_balance` gives less, and does hold a quantity. */
const LEAST_FOR_QUANTITY = 0.75;

/** Under a key that names the type, a number is also read without its formatting. */
function scanValue(scanner: Scanner, text: string, hints: ScanHints): Finding[] {
  const findings = scanner.scan(text, hints);
  const digits = hints.key === undefined ? undefined : digitsOfQuantity(text);
  if (digits === undefined || !scanner.heeds(hints.key!, hints.parentKey)) return findings;
  if (findings.some(({ start, end }) => end - start === text.length)) return findings;
  const whole = scanner
    .scan(digits, hints)
    .find(({ start, end, confidence }) => end - start === digits.length && confidence >= LEAST_FOR_QUANTITY);
  return whole ? [{ ...whole, end: text.length }] : findings;
}

/** Scans each cell under a header that names the type as a JSON value is scanned under its key. */
function scanCells(scanner: Scanner, text: string, hints: ScanHints, cells: readonly TableCell[]): Finding[] {
  const findings: Finding[] = [];
  const columns = new Map<string, ScanHints | undefined>();
  for (const { start, end, header } of cells) {
    if (!columns.has(header)) {
      const isSensitive = SHORT_HEADER.test(header) && scanner.heeds(header);
      columns.set(header, isSensitive ? { ...hints, key: header, parentKey: undefined } : undefined);
    }
    const column = columns.get(header);
    if (!column) continue;
    for (const found of scanValue(scanner, text.slice(start, end), column)) {
      findings.push({ ...found, start: start + found.start, end: start + found.end });
    }
  }
  return findings;
}

let sharedScanner: Scanner | undefined;
const usualScanner = (): Scanner => (sharedScanner ??= new Scanner(USUAL_ENTITIES));

/** Whether a key or label means anything to the rules of the usual types. */
export const heedsKey = (key: string): boolean => usualScanner().heeds(key);

/** Makes a scan for the types that have rules. One pass over the text serves them all. */
export function createPatternScan(definitions?: readonly EntityDefinition[]): PatternScan {
  const scanner = definitions ? new Scanner(definitions) : usualScanner();
  return (text, hints, cells) => {
    const findings = scanValue(scanner, text, hints);
    return cells?.length ? findings.concat(scanCells(scanner, text, hints, cells)) : findings;
  };
}
