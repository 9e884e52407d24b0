import { JwksClient } from 'jwks-rsa';
import { createPublicKey, type KeyObject } from 'node:crypto';
import { JWT_TIMES, type JwtSettings } from '../config/auth.settings';
import { authFailed } from './credential';

const MAX_DOCUMENT_BYTES = 1024 * 1024;

interface SigningKey {
  readonly kid?: string;
  readonly alg?: string;
  readonly key: KeyObject;
}

/** The time limit covers the whole exchange, so a server that drips its answer is cut off too. */
async function fetchKeySet(uri: string, timeoutMs: number): Promise<{ keys: unknown }> {
  const response = await fetch(uri, { redirect: 'manual', signal: AbortSignal.timeout(timeoutMs) });
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > MAX_DOCUMENT_BYTES) throw new Error('Its answer is larger than 1 MB.');
    chunks.push(chunk);
  }
  if (!response.ok) throw new Error(`It answered with status ${response.status}.`);
  return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks))) as { keys: unknown };
}

/** The issuer's keys, cached as a whole set: a cache by key id would let made-up ids cause a fetch each. */
export class SigningKeys {
  private readonly client: JwksClient;
  private readonly times: typeof JWT_TIMES;
  private keys: readonly SigningKey[] = [];
  private trustedUntil = -Infinity;
  private quietUntil = -Infinity;
  private fetching?: Promise<void>;

  constructor(
    settings: JwtSettings,
    private readonly warn: (message: string) => void,
  ) {
    this.times = { ...JWT_TIMES, ...settings };
    const fetcher = (uri: string): Promise<{ keys: unknown }> =>
      fetchKeySet(uri, Math.ceil(this.times.timeout_seconds * 1000));
    this.client = new JwksClient({ jwksUri: settings.jwks_uri, cache: false, fetcher });
  }

  async find(kid: unknown, alg: string): Promise<KeyObject> {
    if (!this.cached(kid, alg) && performance.now() >= this.quietUntil) await (this.fetching ??= this.refresh());
    const key = this.cached(kid, alg);
    if (key) return key;
    if (performance.now() < this.trustedUntil) throw authFailed("The token is not signed by one of the issuer's keys.");
    throw authFailed("The token cannot be checked, because the issuer's keys cannot be fetched.");
  }

  private cached(kid: unknown, alg: string): KeyObject | undefined {
    if (performance.now() >= this.trustedUntil) return undefined;
    const isOnlyKey = kid === undefined && this.keys.length === 1;
    return this.keys.find((each) => (isOnlyKey || each.kid === kid) && (each.alg ?? alg) === alg)?.key;
  }

  private async refresh(): Promise<void> {
    const { cache_seconds: cache, cooldown_seconds: cooldown } = this.times;
    try {
      const fetched = await this.client.getSigningKeys();
      this.keys = fetched.map((each) => ({ kid: each.kid, alg: each.alg, key: createPublicKey(each.getPublicKey()) }));
      this.trustedUntil = performance.now() + cache * 1000;
      this.quietUntil = performance.now() + Math.min(cooldown, cache) * 1000;
    } catch (error) {
      const { name, message } = error as Error;
      // An issuer that has withdrawn every key has answered; one that is down has not.
      if (name === 'JwksError') this.keys = [];
      this.quietUntil = performance.now() + cooldown * 1000;
      this.warn(`auth.jwt.jwks_uri gave no keys: ${name === 'SyntaxError' ? 'Its answer is not JSON.' : message}`);
    } finally {
      this.fetching = undefined;
    }
  }
}
