import { isDigit, isLetter } from './rules/matching';

/** The Luhn check (ISO/IEC 7812-1) over the digits of a value. */
export function passesLuhn(value: string): boolean {
  let sum = 0;
  let doubled = false;
  for (let i = value.length - 1; i >= 0; i--) {
    const code = value.charCodeAt(i);
    if (!isDigit(code)) continue;
    const digit = doubled ? (code - 48) * 2 : code - 48;
    sum += digit > 9 ? digit - 9 : digit;
    doubled = !doubled;
  }
  return sum % 10 === 0;
}

/** The remainder by 97 of a value in which A to Z stand for 10 to 35 (ISO 7064). Other characters are skipped. */
export function mod97(value: string): number {
  let remainder = 0;
  for (let i = 0; i < value.length; i++) {
    const code = value.charCodeAt(i);
    if (isDigit(code)) remainder = (remainder * 10 + code - 48) % 97;
    else if (isLetter(code)) remainder = (remainder * 100 + (code & ~32) - 55) % 97;
  }
  return remainder;
}

/** The sum of a value's first digits, each times its weight. Other characters are skipped. */
export function weightedSum(value: string, weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0, place = 0; i < value.length && place < weights.length; i++) {
    const code = value.charCodeAt(i);
    if (isDigit(code)) sum += (code - 48) * weights[place++]!;
  }
  return sum;
}
