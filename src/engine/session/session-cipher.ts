import { Keyring } from './keyring';
import type { Session } from './session';
import { decodeSession } from './session-codec';

/** Turns sessions into the `session_state` blobs that callers carry, and back. */
export class SessionCipher {
  private readonly keyring: Keyring;

  /** Ciphers with different purposes cannot decrypt each other's blobs. */
  constructor(secrets: readonly string[], purpose = 'session_state') {
    this.keyring = new Keyring(secrets, purpose);
  }

  /** Takes the session as `encodeSession` gives it. Its id and expiry are inside, and so are authenticated. */
  encrypt(encodedSession: string, tenant: string): string {
    return this.keyring.encrypt(encodedSession, [tenant]).toString('base64url');
  }

  /** Undefined if the blob is altered, expired, another tenant's, or encrypted under an unknown secret. */
  decrypt(blob: string, tenant: string, now: number): Session | undefined {
    const envelope = Buffer.from(blob, 'base64url');
    // Node's decoder skips stray characters and spare bits, which would let altered blobs by.
    if (envelope.toString('base64url') !== blob) return undefined;
    const encoded = this.keyring.decrypt(envelope, [tenant]);
    const session = encoded === undefined ? undefined : decodeSession(encoded, tenant);
    return session && session.settings.expiresAt > now ? session : undefined;
  }
}
