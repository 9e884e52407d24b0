import { TokenBuckets } from './rate-limit';

it('gives a burst, then refills at the rate and no further than the burst', () => {
  const buckets = new TokenBuckets();
  const at = (seconds) => buckets.take('a', 0.4, 2, seconds * 1000);
  expect([0, 0, 0, 2, 2.6, 1000].map(at)).toEqual([
    { remaining: 1 },
    { remaining: 0 },
    { remaining: 0, retryAfterSeconds: 3 },
    { remaining: 0, retryAfterSeconds: 1 },
    { remaining: 0 },
    { remaining: 1 },
  ]);
});

it('forgets idle credentials, but none that keeps calling', () => {
  const buckets = new TokenBuckets(10);
  const isServed = (id) => buckets.take(id, 1, 1, 0).retryAfterSeconds === undefined;
  expect(['busy', 'idle'].map(isServed)).toEqual([true, true]);
  for (let i = 0; i < 100; i++) expect([`other ${i}`, 'busy'].map(isServed)).toEqual([true, false]);
  expect(isServed('idle')).toBe(true);
});
