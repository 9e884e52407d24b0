import fc from 'fast-check';
import { createHmac } from 'node:crypto';
import { hmacWith } from './hmac';

it("gives the same bytes as Node's HMAC, for one message after another", () => {
  const size = { maxLength: 1500, size: 'max' } as const;
  const message = fc.oneof(
    fc.string({ unit: 'binary', ...size }),
    fc.uint8Array(size).map((bytes) => Buffer.from(bytes)),
    fc.string(),
  );
  const agrees = fc.property(fc.uint8Array({ minLength: 1, maxLength: 64 }), fc.array(message), (key, messages) => {
    const hmac = hmacWith(key);
    expect(messages.map((each) => hmac(each))).toEqual(
      messages.map((each) => createHmac('sha256', key).update(each).digest()),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 100 });
});

it('refuses a key that would have to be hashed first', () => {
  expect(() => hmacWith(Buffer.alloc(65))).toThrow(RangeError);
});
