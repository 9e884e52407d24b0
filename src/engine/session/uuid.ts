import { randomUUID } from 'node:crypto';

/** RFC 9562: 48 bits of time, then the 74 random bits that a version 4 id has in the same places. */
export function uuidV7(now: number): string {
  const time = now.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
