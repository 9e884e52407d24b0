import { Keyring } from './keyring';
import { Session } from './session';
import { SessionCipher } from './session-cipher';
import { encodeSession } from './session-codec';

const secret = (name) => `${name}-`.repeat(8);

describe('SessionCipher', () => {
  const cipher = new SessionCipher([secret('one')]);
  const session = new Session('id', 'acme', 'default', { mode: 'sealed', ttlSeconds: 1, expiresAt: 1000 });
  const blob = cipher.encrypt(encodeSession(session), 'acme');
  const opens = (text) => cipher.decrypt(text, 'acme', 0) !== undefined;

  it('opens nothing but the blob as it was sealed', () => {
    const bytes = Buffer.from(blob, 'base64url');
    const flipped = Array.from({ length: bytes.length * 8 }, (_, bit) => {
      const copy = Buffer.from(bytes);
      copy[bit >> 3] ^= 1 << (bit & 7);
      return copy.toString('base64url');
    });
    const cut = Array.from(blob, (_, length) => blob.slice(0, length));
    const longer = [Buffer.concat([bytes, Buffer.alloc(1)]).toString('base64url'), `${blob}A`, `${blob}=`, ` ${blob}`];
    const otherLast = Array.from({ length: 128 }, (_, code) => blob.slice(0, -1) + String.fromCharCode(code));
    expect([...flipped, ...cut, ...longer, ...otherLast].filter(opens)).toEqual([blob]);
  });
});

describe('Keyring', () => {
  const keyring = new Keyring([secret('one')], 'test');

  it('keeps the parts of a binding apart', () => {
    const envelope = keyring.encrypt('text', ['ab', 'c']);
    expect([keyring.decrypt(envelope, ['ab', 'c']), keyring.decrypt(envelope, ['a', 'bc'])]).toEqual([
      'text',
      undefined,
    ]);
  });

  it('names the key of the first secret', () => {
    const keyId = (...names) => new Keyring(names.map(secret), 'test').encrypt('', []).toString('hex', 1, 5);
    expect(keyId('two', 'one')).toBe(keyId('two'));
    expect(keyId('two', 'one')).not.toBe(keyId('one'));
  });

  it('repeats no nonce in 100,000 seals', () => {
    const nonces = new Set();
    for (let i = 0; i < 100_000; i++) nonces.add(keyring.encrypt('text', []).toString('hex', 21, 33));
    expect(nonces.size).toBe(100_000);
  });

  it('refuses a short secret', () => expect(() => new Keyring(['short'], 'test')).toThrow('at least 16'));
});
