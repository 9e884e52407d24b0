import { createHash } from 'node:crypto';

/** Names a text or file as a place for `Origins`, so that a form comes back only to the very one that it left. */
export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);
