import { randomFillSync, randomUUID } from 'node:crypto';

const pool = Buffer.alloc(4096);
let used = pool.length;

/** Fills part of a buffer with random bytes. They are drawn in bulk, as one system call costs more than a seal. */
export function fillRandom(target: Buffer, start: number, length: number): void {
  if (used + length > pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  pool.copy(target, start, used, (used += length));
}

/** RFC 9562: 48 bits of time, then the 74 random bits that a version 4 id has in the same places. */
export function uuidV7(now: number): string {
  const time = now.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
