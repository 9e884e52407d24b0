import { sharedCall } from '../cluster/shared-call';

const GENERATION_SIZE = 50_000;

interface Bucket {
  tokens: number;
  at: number;
}

export interface Allowance {
  readonly remaining: number;
  /** Set if the request is refused. */
  readonly retryAfterSeconds?: number;
}

/** A token bucket for each credential. Only one that has been idle while a whole generation of others came is dropped. */
export class TokenBuckets {
  private recent = new Map<string, Bucket>();
  private older = new Map<string, Bucket>();

  constructor(private readonly generationSize = GENERATION_SIZE) {}

  take(id: string, perSecond: number, burst: number, now = performance.now()): Allowance {
    let bucket = this.recent.get(id);
    if (!bucket) {
      bucket = this.older.get(id) ?? { tokens: burst, at: now };
      if (this.recent.size >= this.generationSize) [this.older, this.recent] = [this.recent, new Map<string, Bucket>()];
      this.recent.set(id, bucket);
    }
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
