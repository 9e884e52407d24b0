import { MemoryLedger } from './idempotency-memory';
import { CLAIM_MS } from './ledger';

afterEach(() => jest.useRealTimers());

it('drops the oldest records to stay within its bytes, and keeps running claims', () => {
  const ledger = new MemoryLedger(25_000);
  const record = 'x'.repeat(10_000);
  ledger.claim('running', 'first');
  for (const id of ['a', 'b', 'c']) ledger.settle(id, 'first', record, Infinity);
  ledger.settle('huge', 'first', record.repeat(3), Infinity);
  const entries = ['running', 'a', 'b', 'c', 'huge'].map((id) => ledger.claim(id, 'second'));
  expect(entries).toEqual(['held', undefined, { record }, { record }, undefined]);
});

it('frees a key whose request never finished, and lets only the new owner release it', () => {
  jest.useFakeTimers();
  const ledger = new MemoryLedger();
  ledger.claim('a', 'dead');
  jest.advanceTimersByTime(CLAIM_MS);
  expect(ledger.claim('a', 'retry')).toBeUndefined();
  ledger.release('a', 'dead');
  expect(ledger.claim('a', 'third')).toBe('held');
});
