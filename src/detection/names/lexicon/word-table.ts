import { foldedLetter } from './letters';

const VALUE_BITS = 12;
const VALUE_MASK = (1 << VALUE_BITS) - 1;

/** FNV-1a, exposed step by step so that a scanner can hash a word while it looks for its end. */
export const HASH_SEED = 0x811c9dc5 | 0;
export const hashStep = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);

/** The same for every letter case. */
export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = HASH_SEED;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    hash = hashStep(hash, foldedLetter(code) || code);
  }
  return hash;
}

/**
 * Maps words to 12 bits without storing the words: a slot holds 20 bits of the hash and the value.
 * An absent word is mistaken for a present one less than once in 10,000 lookups.
 */
export class WordTable {
  private readonly shift: number;

  /** The number of slots is a power of two, and some are empty. */
  constructor(readonly slots: Int32Array) {
    this.shift = Math.clz32(slots.length) + 1;
  }

  /** Values given for one word more than once are joined bit by bit. */
  static from(entries: readonly (readonly [string, number])[], slotsPerWord = 4): WordTable {
    const table = new WordTable(new Int32Array(2 ** Math.ceil(Math.log2(entries.length * slotsPerWord + 2))));
    for (const [word, value] of entries) {
      const hash = hashOf(word);
      if (value !== 0) table.slots[table.slotOf(hash)]! |= (hash << VALUE_BITS) | value;
    }
    return table;
  }

  /** 0 for a word that the table does not hold. */
  get(hash: number): number {
    return this.slots[this.slotOf(hash)]! & VALUE_MASK;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    const fingerprint = hash << VALUE_BITS;
    let slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== 0 && (slots[slot]! & ~VALUE_MASK) !== fingerprint) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
