import { createHash } from 'node:crypto';
import type { FileOrigin } from '../session/session';
import type { Origins } from './format';

// 120 bits: nobody can make up a text that finds another's form.
const DIGEST_LENGTH = 20;

const digestOf = (place: string, text: string): string =>
  createHash('sha256')
    .update(JSON.stringify([place, text]))
    .digest('base64')
    .slice(0, DIGEST_LENGTH);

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
    this.forms.set(digestOf(place, text), form);
  }

  find(place: string, text: string): string | undefined {
    return this.forms.size === 0 ? undefined : this.forms.get(digestOf(place, text));
  }
}

/** Those of `origins` that would tell a session something new. */
export function newOrigins(origins: readonly FileOrigin[], known?: readonly FileOrigin[]): FileOrigin[] | undefined {
  if (origins.length === 0) return undefined;
  const forms = new Map(known);
  return origins.filter(([digest, form]) => forms.get(digest) !== form);
}
