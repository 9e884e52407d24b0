import { randomInt } from 'node:crypto';

// Unknown to callers, so that none can craft words that crowd one part of the table.
const MULTIPLIER = randomInt(2 ** 31) | 1;
const FREE = -1;
const FIRST_BITS = 8;
/** In a table this empty, nearly every miss is settled by the first slot. */
const SLOTS_PER_HASH = 4;

const freeSlots = (bits: number): number[] => new Array<number>(1 << bits).fill(FREE);

/** A set of word hashes. Every word of a text is looked up in it, which takes a `Set` several times as long. */
export class HashSet {
  private size = 0;
  private bits = 1;
  private slots = [FREE, FREE];

  has(hash: number): boolean {
    return this.slots[this.slotOf(hash)] === hash;
  }

  add(hash: number): void {
    if (this.size * SLOTS_PER_HASH >= this.slots.length - 2) this.grow();
    const slot = this.slotOf(hash);
    if (this.slots[slot] === FREE) this.size++;
    this.slots[slot] = hash;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    let slot = Math.imul(hash, MULTIPLIER) >>> (32 - this.bits);
    while (slots[slot] !== FREE && slots[slot] !== hash) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.bits = Math.max(FIRST_BITS, this.bits + 1);
    this.slots = freeSlots(this.bits);
    for (const hash of old) if (hash !== FREE) this.slots[this.slotOf(hash)] = hash;
  }
}
