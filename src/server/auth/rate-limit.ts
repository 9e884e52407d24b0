import { LRUCache } from 'lru-cache';
import { sharedCall } from '../cluster/shared-call';

const MAX_BUCKETS = 100_000;

interface Bucket {
  tokens: number;
  at: number;
}

export interface Allowance {
  readonly remaining: number;
  /** Set if the request is refused. */
  readonly retryAfterSeconds?: number;
}

/** A token bucket for each credential. Past `maxBuckets`, the one that has been idle for longest is dropped. */
export class TokenBuckets {
  private readonly buckets: LRUCache<string, Bucket>;

  constructor(maxBuckets = MAX_BUCKETS) {
    this.buckets = new LRUCache({ max: maxBuckets });
  }

  take(id: string, perSecond: number, burst: number, now = performance.now()): Allowance {
    const bucket = this.buckets.get(id) ?? { tokens: burst, at: now };
    this.buckets.set(id, bucket);
    bucket.tokens = Math.min(burst, bucket.tokens + ((now - bucket.at) / 1000) * perSecond);
    bucket.at = now;
    if (bucket.tokens < 1) return { remaining: 0, retryAfterSeconds: Math.ceil((1 - bucket.tokens) / perSecond) };
    return { remaining: Math.floor(--bucket.tokens) };
  }
}

export const takeToken = sharedCall('rate-limit', () => {
  const buckets = new TokenBuckets();
  return (id: string, perSecond: number, burst: number) => buckets.take(id, perSecond, burst);
});
