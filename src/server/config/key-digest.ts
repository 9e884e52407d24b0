import { hash } from 'node:crypto';

/** The SHA-256 of an API key, in whichever of the two forms it is given. */
export const keyDigest = ({ key, key_sha256: hex }: { key?: string; key_sha256?: string }): Buffer =>
  Buffer.from(hex ?? hash('sha256', key!), 'hex');
