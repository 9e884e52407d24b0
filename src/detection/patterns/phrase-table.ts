import { forEachWord, joinHashes } from './characters';
import { RuleLists } from './rule-lists';

/** A phrase is a number: these flags, and above them the list of the rules that wait for it. 0 is no phrase. */
const KNOWN = 1;
const CONTINUES = 2;
const FLAG_BITS = 2;

/** Whether a longer phrase starts with it. */
export const continues = (phrase: number): boolean => (phrase & CONTINUES) !== 0;
export const rulesOf = (phrase: number): number => phrase >> FLAG_BITS;

const SLOT_BITS = 13;
const SLOTS = 1 << SLOT_BITS;
/** Nine words in ten start no phrase. A bit for each hash tells so, from a table that stays in the processor's cache. */
const FILTER_BITS = 16;
const topBits = (hash: number, bits: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - bits);

/**
 * Phrases by the hash of their letters, so that a word is looked up without being cut from the text.
 * Letters are not compared: a collision, about one word in a million, only makes a rule look in vain.
 */
export class PhraseTable {
  readonly rules = new RuleLists();
  private readonly filter = new Int32Array(1 << (FILTER_BITS - 5));
  /** In pairs: a hash, and its phrase. */
  private readonly slots = new Int32Array(2 * SLOTS);
  private size = 0;

  add(words: string, rule: number): void {
    const { slots } = this;
    let hash = 0;
    let at = -1;
    forEachWord(words, 0, words.length, (word, start, end) => {
      if (at >= 0) slots[at]! |= CONTINUES;
      hash = joinHashes(hash, word, end - start);
      at = this.insert(hash);
    });
    if (at >= 0)
      slots[at] = (this.rules.with(rulesOf(slots[at]!), rule) << FLAG_BITS) | (slots[at]! & CONTINUES) | KNOWN;
  }

  mayHold(hash: number): boolean {
    const bit = topBits(hash, FILTER_BITS);
    return (this.filter[bit >> 5]! & (1 << bit)) !== 0;
  }

  get(hash: number): number {
    return this.slots[this.placeOf(hash)]!;
  }

  /** Where the phrase of this hash is, or would be. */
  private placeOf(hash: number): number {
    const { slots } = this;
    let slot = topBits(hash, SLOT_BITS);
    while (slots[2 * slot + 1] !== 0 && slots[2 * slot] !== hash) slot = (slot + 1) & (SLOTS - 1);
    return 2 * slot + 1;
  }

  private insert(hash: number): number {
    const at = this.placeOf(hash);
    if (this.slots[at] !== 0) return at;
    if (++this.size === SLOTS) throw new RangeError('The catalogue has too many labels.');
    const bit = topBits(hash, FILTER_BITS);
    this.filter[bit >> 5]! |= 1 << bit;
    this.slots[at - 1] = hash;
    this.slots[at] = KNOWN;
    return at;
  }
}
