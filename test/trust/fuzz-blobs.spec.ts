import fc from 'fast-check';
import { Session } from '../../src/engine/session/session';
import { SessionCipher } from '../../src/engine/session/session-cipher';
import { encodeSession } from '../../src/engine/session/session-codec';
import { noise } from '../support/awkward-text';
import { detectorsFinding } from '../support/detectors';
import { refusal, testSecret, useEngine } from '../support/engine';
import { E1, EMAIL, OTHER_EMAIL } from '../support/values';
import { damaged, fuzz, oneOf } from './fuzzing';

const cipher = new SessionCipher([testSecret()]);
const engine = useEngine({ detectors: detectorsFinding({}) });
const SETTINGS = { mode: 'sealed', ttlSeconds: 60, expiresAt: Date.UTC(2200, 0) };

const sessionWith = (content, tenant = 'default') =>
  new Session('id', tenant, 'default', SETTINGS).apply({ reserved: [], links: [], settings: SETTINGS, ...content });

const BLOBS = new Map(
  [EMAIL, OTHER_EMAIL].map((value) => [
    cipher.encrypt(encodeSession(sessionWith({ entries: [{ id: 'e_001', type: 'email', value }] })), 'default'),
    value,
  ]),
);
const [FIRST, SECOND] = BLOBS.keys();
const anyByte = fc.nat(255).map((code) => String.fromCharCode(code));
const withDamagedBytes = damaged(fc.constant(Buffer.from(FIRST, 'base64url').toString('latin1')), anyByte);
const tampered = fc.oneof(
  damaged(oneOf([FIRST, SECOND]), fc.oneof(anyByte, noise)),
  withDamagedBytes.map((bytes) => Buffer.from(bytes, 'latin1').toString('base64url')),
  fc.nat(FIRST.length).map((at) => FIRST.slice(0, at) + SECOND.slice(at)),
);

fuzz('refuses every damaged or spliced blob with one code', 500, tampered, async (session_state) => {
  const restoring = engine.restore({ session_state }, E1);
  if (BLOBS.has(session_state)) expect(await restoring).toBe(BLOBS.get(session_state));
  else await expect(restoring).rejects.toMatchObject(refusal('SESSION_EXPIRED', 'No such session'));
});

const pairs = fc.array(fc.tuple(noise, noise), { minLength: 1, maxLength: 2 });
const filled = noise.filter((text) => text !== '');
const entry = fc.record(
  {
    ...{ id: noise, type: noise, value: noise, sameAs: filled, placeholder: filled },
    ...{ number: fc.constant(true), gender: oneOf(['female', 'male']) },
    escaped: fc.record({ text: noise, depth: fc.nat(3) }),
  },
  { requiredKeys: ['id', 'type', 'value'] },
);
const content = fc.record({
  ...{ entries: fc.array(entry, { maxLength: 3 }), reserved: fc.array(noise, { maxLength: 2 }) },
  ...{ links: pairs, fileOrigins: pairs },
});

fuzz('opens any session exactly, for its own tenant only', 100, fc.tuple(content, noise, noise), async (drawn) => {
  const [held, tenant, other] = drawn;
  const session = sessionWith(held, tenant);
  const blob = cipher.encrypt(encodeSession(session), tenant);
  expect(cipher.decrypt(blob, tenant, 0)).toEqual(session);
  expect(cipher.decrypt(blob, other, 0) !== undefined).toBe(other === tenant);
});
