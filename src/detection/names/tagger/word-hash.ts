import { randomInt } from 'node:crypto';

// Unknown to callers, so that none can craft a word that takes another's place in the word cache.
export const HASH_SEED = randomInt(2 ** 30);

export function extendHash(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

/** The second hash of a word, which starts at 0. */
export function extendCheck(check: number, code: number): number {
  return (Math.imul(check, 31) + code) | 0;
}
