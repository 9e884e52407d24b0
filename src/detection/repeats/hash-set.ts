import { randomInt } from 'node:crypto';

// Unknown to callers, so that none can craft words that crowd one part of the table.
const MULTIPLIER = randomInt(2 ** 31) | 1;
const FREE = -1;
const FIRST_BITS = 8;
/** Up to here a table is a quarter full at most, so that the first slot settles nearly every miss; then half. */
const SPARSE_BITS = 14;
const NO_SLOTS = Int32Array.of(FREE, FREE);

/** A set of word hashes. Every word of a text is looked up in it, which takes a `Set` several times as long. */
export class HashSet {
  private size = 0;
  private bits = 1;
  private slots = NO_SLOTS;
  private capacity = 0;

  has(hash: number): boolean {
    return this.slots[this.slotOf(hash)] === hash;
  }

  add(hash: number): void {
    if (this.size === this.capacity) this.grow();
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
    this.slots = new Int32Array(1 << this.bits).fill(FREE);
    this.capacity = this.slots.length / (this.bits > SPARSE_BITS ? 2 : 4);
    for (const hash of old) if (hash !== FREE) this.slots[this.slotOf(hash)] = hash;
  }
}
