import { forEachWord, joinHashes } from './characters';

export interface Phrase {
  /** The rules that wait for it. */
  readonly rules: number[];
  /** Whether a longer phrase starts with it. */
  continues: boolean;
}

const SLOT_BITS = 15;
const SLOT_MASK = (1 << SLOT_BITS) - 1;
/** Nine words in ten start no phrase. A bit for each hash tells so from a table that stays in the processor's cache. */
const FILTER_BITS = 16;
const filterBit = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - FILTER_BITS);
const firstSlot = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);

/**
 * Phrases by the hash of their letters, so that a word is looked up without being cut from the text.
 * Letters are not compared: a collision, about one word in a million, only makes a rule look in vain.
 */
export class PhraseTable {
  private readonly filter = new Int32Array(1 << (FILTER_BITS - 5));
  private readonly slots = new Uint16Array(SLOT_MASK + 1);
  private readonly hashes: number[] = [];
  private readonly phrases: Phrase[] = [];

  add(phrase: string, rule: number): void {
    let hash = 0;
    let entry: Phrase | undefined;
    forEachWord(phrase, 0, phrase.length, (word, start, end) => {
      if (entry) entry.continues = true;
      hash = joinHashes(hash, word, end - start);
      entry = this.get(hash) ?? this.insert(hash);
    });
    if (entry && !entry.rules.includes(rule)) entry.rules.push(rule);
  }

  mayHold(hash: number): boolean {
    const bit = filterBit(hash);
    return (this.filter[bit >> 5]! & (1 << bit)) !== 0;
  }

  get(hash: number): Phrase | undefined {
    for (let slot = firstSlot(hash); this.slots[slot] !== 0; slot = (slot + 1) & SLOT_MASK) {
      const index = this.slots[slot]! - 1;
      if (this.hashes[index] === hash) return this.phrases[index];
    }
    return undefined;
  }

  private insert(hash: number): Phrase {
    if (this.phrases.length > SLOT_MASK / 2) throw new RangeError('The catalogue has too many labels.');
    let slot = firstSlot(hash);
    while (this.slots[slot] !== 0) slot = (slot + 1) & SLOT_MASK;
    const phrase = { rules: [], continues: false };
    const bit = filterBit(hash);
    this.filter[bit >> 5]! |= 1 << bit;
    this.hashes.push(hash);
    this.slots[slot] = this.phrases.push(phrase);
    return phrase;
  }
}
