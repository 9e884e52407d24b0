import { Keyring } from './keyring';
import type { Session } from './session';
import { decodeSession } from './session-codec';

/** Turns sessions into the `session_state` blobs that callers carry, and back. */
export class Sealer {
  private readonly keyring: Keyring;

  /** Sealers with different purposes cannot open each other's blobs. */
  constructor(secrets: readonly string[], purpose = 'session_state') {
    this.keyring = new Keyring(secrets, purpose);
  }

  /** Takes the session as `encodeSession` gives it. Its id and expiry are inside, and so are authenticated. */
  seal(encodedSession: string, tenant: string): string {
    return this.keyring.seal(encodedSession, [tenant]).toString('base64url');
  }

  /** Undefined if the blob is altered, expired, another tenant's, or sealed under an unknown secret. */
  open(blob: string, tenant: string, now: number): Session | undefined {
    const envelope = Buffer.from(blob, 'base64url');
    // Node's decoder skips stray characters and spare bits, which would let altered blobs by.
    if (envelope.toString('base64url') !== blob) return undefined;
    const encoded = this.keyring.open(envelope, [tenant]);
    const session = encoded === undefined ? undefined : decodeSession(encoded, tenant);
    return session && session.settings.expiresAt > now ? session : undefined;
  }
}
