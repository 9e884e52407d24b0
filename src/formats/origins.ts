import { createCipheriv, createHash } from 'node:crypto';
import type { Origins } from './format';

/** How a file had written a text, under a digest of the text and its place. */
export type FileOrigin = readonly [digest: string, form: string];

// 120 bits: nobody can make up a text that finds another's form.
const DIGEST_BYTES = 15;
const KEY_BYTES = 16;

const hashOf = (place: string, text: string): Buffer =>
  createHash('sha256')
    .update(JSON.stringify([place, text]))
    .digest();

const digestIn = (hash: Buffer): string => hash.toString('base64', 0, DIGEST_BYTES);

/** A form may spell a value that the policy masked, and a session must not hold that. Only its own text unlocks it. */
const crypt = (hash: Buffer, form: Buffer): Buffer =>
  createCipheriv('aes-128-ctr', hash.subarray(-KEY_BYTES), Buffer.alloc(KEY_BYTES)).update(form);

/** Origins under digests, so that a session grows by a few bytes for each, however long the text. */
export class OriginTable implements Origins {
  private readonly forms: Map<string, string>;

  constructor(known: readonly FileOrigin[] = []) {
    this.forms = new Map(known);
  }

  get all(): FileOrigin[] {
    return [...this.forms];
  }

  keep(place: string, text: string, form = ''): void {
    const hash = hashOf(place, text);
    this.forms.set(digestIn(hash), form && crypt(hash, Buffer.from(JSON.stringify(form))).toString('base64'));
  }

  find(place: string, text: string): string | undefined {
    if (this.forms.size === 0) return undefined;
    const hash = hashOf(place, text);
    const locked = this.forms.get(digestIn(hash));
    return locked && (JSON.parse(crypt(hash, Buffer.from(locked, 'base64')).toString()) as string);
  }
}

/** Those of `origins` that would tell a session something new. */
export function newOrigins(origins: readonly FileOrigin[], known?: readonly FileOrigin[]): FileOrigin[] | undefined {
  if (origins.length === 0) return undefined;
  const forms = new Map(known);
  return origins.filter(([digest, form]) => forms.get(digest) !== form);
}
