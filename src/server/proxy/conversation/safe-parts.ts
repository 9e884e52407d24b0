import { LRUCache } from 'lru-cache';
import type { Span } from '../../../common';
import type { Protection } from '../../../engine/transform/protect';

/** A part as it went to the provider. */
export interface SafePart {
  readonly json: string;
  readonly context: Protection['context'];
  /** Absent if a stored session holds them. */
  readonly additions?: Protection['additions'];
  /** The stretches of the part that were replaced, sorted. Absent in a note of an earlier release. */
  readonly hidden?: readonly Span[];
}

export const safePartOf = ({ text, context, edits = [] }: Protection): SafePart => ({
  json: text,
  context,
  hidden: edits.map(({ start, end }) => ({ start, end })),
});

const OVERHEAD_BYTES = 400;
const SPAN_BYTES = 48;
const PURGE_EVERY_MS = 30_000;

export type SafeParts = LRUCache<string, SafePart>;

/** Spares a late turn the work of the earlier ones. It holds values, so it lives in memory only, and not for long. */
export function createSafeParts(maxBytes: number, ttlSeconds: number): SafeParts {
  const parts: SafeParts = new LRUCache({
    maxSize: maxBytes,
    ttl: ttlSeconds * 1000,
    updateAgeOnGet: true,
    sizeCalculation: ({ json, context, additions, hidden = [] }) =>
      2 * json.length +
      SPAN_BYTES * hidden.length +
      OVERHEAD_BYTES * (1 + context.length + (additions?.reserved.length ?? 0)) +
      (additions?.entries.reduce((bytes, { value }) => bytes + 2 * value.length, 0) ?? 0),
  });
  setInterval(() => parts.purgeStale(), PURGE_EVERY_MS).unref();
  return parts;
}
