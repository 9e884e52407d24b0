import { timingSafeEqual } from 'node:crypto';
import { DEFAULT_TENANT } from '../../common/caller';
import type { ApiKeySettings } from '../config/auth.settings';
import { keyDigest } from '../config/key-digest';
import type { Credential } from './credential';

interface Entry {
  readonly digest: Buffer;
  readonly credential: Credential;
}

function credentialOf(settings: ApiKeySettings): Credential {
  const { name, tenant = DEFAULT_TENANT, scopes, policies, channels, rate_limit: rateLimit } = settings;
  return {
    id: JSON.stringify(['key', tenant, name]),
    name,
    tenant,
    scopes: new Set(scopes),
    policies,
    channels,
    rateLimit,
  };
}

/** Keeps digests only, and those where nothing prints them. */
export class ApiKeys {
  /** By the digest's first byte, which tells nothing of use about a key, so that thousands of keys stay quick. */
  readonly #shelves: Entry[][] = [];

  constructor(keys: readonly ApiKeySettings[]) {
    for (const settings of keys) {
      const digest = keyDigest(settings);
      (this.#shelves[digest[0]!] ??= []).push({ digest, credential: credentialOf(settings) });
    }
  }

  find(key: string): Credential | undefined {
    const digest = keyDigest({ key });
    return this.#shelves[digest[0]!]?.find((entry) => timingSafeEqual(entry.digest, digest))?.credential;
  }
}
