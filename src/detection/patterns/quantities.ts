// A spreadsheet or data frame takes an id for a quantity, and writes it as one.
import { digitsOnly } from '../entities/forms';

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
