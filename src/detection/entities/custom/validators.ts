import { mod97, passesLuhn, weightedSum } from '../checksums';

const ABA_WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7, 1];

const compact = (value: string): string => value.replace(/[^a-z\d]/gi, '');

/** The checks that `validator` can name. */
export const VALIDATORS: ReadonlyMap<string, (value: string) => boolean> = new Map([
  ['luhn', (value: string) => /\d/.test(value) && passesLuhn(value)],
  ['mod97', (value: string) => mod97(value) === 1],
  ['iban', (value: string) => mod97(compact(value).slice(4) + compact(value).slice(0, 4)) === 1],
  ['aba', (value: string) => value.replace(/\D/g, '').length === 9 && weightedSum(value, ABA_WEIGHTS) % 10 === 0],
]);
