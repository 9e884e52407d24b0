import { LRUCache } from 'lru-cache';
import type { Protection } from '../../transform/protect';

/** A part as it went to the provider. */
export interface SafePart {
  readonly json: string;
  readonly context: Protection['context'];
  /** Absent if a stored session holds them. */
  readonly additions?: Protection['additions'];
}

const OVERHEAD_BYTES = 400;
const PURGE_EVERY_MS = 30_000;

export type SafeParts = LRUCache<string, SafePart>;

/** Spares a late turn the work of the earlier ones. It holds values, so it lives in memory only, and not for long. */
export function createSafeParts(maxBytes: number, ttlSeconds: number): SafeParts {
  const parts: SafeParts = new LRUCache({
    maxSize: maxBytes,
    ttl: ttlSeconds * 1000,
    updateAgeOnGet: true,
    sizeCalculation: ({ json, context, additions }) =>
      2 * json.length +
      OVERHEAD_BYTES * (1 + context.length + (additions?.reserved.length ?? 0)) +
      (additions?.entries.reduce((bytes, { value }) => bytes + 2 * value.length, 0) ?? 0),
  });
  setInterval(() => parts.purgeStale(), PURGE_EVERY_MS).unref();
  return parts;
}
