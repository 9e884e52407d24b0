import { timingSafeEqual } from 'node:crypto';
import { DEFAULT_TENANT } from '../../common';
import { didYouMean } from '../../common/text/suggest';
import type { PolicySource } from '../../engine/policy/policy';
import { keyDigest, type ApiKeySettings } from '../config/auth.settings';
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

const ADVISED_KEY_LENGTH = 24;

/** The policies and channels that keys are bound to, but that their tenants do not have. */
export function bindingProblems(keys: readonly ApiKeySettings[], source: PolicySource): string[] {
  return keys.flatMap(({ tenant = DEFAULT_TENANT, policies, channels }, i) => {
    const unknown = (field: string, names: readonly string[] | undefined, known: string[], what: string): string[] =>
      (names ?? []).flatMap((name, j) =>
        known.includes(name) ? [] : `auth.api_keys[${i}].${field}[${j}] is not ${what}.${didYouMean(name, known)}`,
      );
    const visible = source.list(tenant);
    const usable = visible.filter(({ name }) => policies?.includes(name) ?? true);
    const [policyNames, channelNames] = [visible.map(({ name }) => name), usable.flatMap((each) => each.channels)];
    const wrongPolicies = unknown('policies', policies, policyNames, "a policy of this key's tenant");
    if (wrongPolicies.length > 0) return wrongPolicies;
    return unknown('channels', channels, channelNames, 'a channel of any policy that this key may use');
  });
}

export const shortKeyWarnings = (keys: readonly ApiKeySettings[]): string[] =>
  keys.flatMap(({ key }, i) =>
    key !== undefined && key.length < ADVISED_KEY_LENGTH
      ? `auth.api_keys[${i}].key is short enough to guess. Use at least ${ADVISED_KEY_LENGTH} random characters.`
      : [],
  );
