import { hash } from 'node:crypto';

const BLOCK_BYTES = 64;
const DIGEST_BYTES = 32;
const SHORT_MESSAGE_BYTES = 1024;

/**
 * HMAC-SHA-256 (RFC 2104) for a key of at most 64 bytes. It gives what `createHmac` gives, but that builds a native
 * object for each message, which costs several times the hashing. The key stays in the closure, and cannot be printed.
 */
export function hmacWith(key: Uint8Array): (message: string | Buffer) => Buffer {
  if (key.length > BLOCK_BYTES) throw new RangeError('The key is longer than a block.');
  const padded = (pad: number, room: number): Buffer => {
    const bytes = Buffer.alloc(BLOCK_BYTES + room);
    for (let i = 0; i < BLOCK_BYTES; i++) bytes[i] = (key[i] ?? 0) ^ pad;
    return bytes;
  };
  const inner = padded(0x36, SHORT_MESSAGE_BYTES);
  const outer = padded(0x5c, DIGEST_BYTES);

  const innerInput = (message: string | Buffer): Buffer => {
    // A UTF-16 unit takes at most three bytes.
    if (message.length * 3 > SHORT_MESSAGE_BYTES)
      return Buffer.concat([inner.subarray(0, BLOCK_BYTES), Buffer.from(message)]);
    const length = typeof message === 'string' ? inner.write(message, BLOCK_BYTES) : message.copy(inner, BLOCK_BYTES);
    return inner.subarray(0, BLOCK_BYTES + length);
  };
  return (message) => {
    outer.write(hash('sha256', innerInput(message), 'binary'), BLOCK_BYTES, 'binary');
    return Buffer.from(hash('sha256', outer, 'binary'), 'binary');
  };
}
