import { Type, type Static, type TNumber, type TOptional } from '@sinclair/typebox';
import { hash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { Closed, Name, OneOf } from '../../common/validation/schema';
import { SCOPES } from './scopes';

const NAME = String.raw`localhost\.?|127(?:\.\d{1,3}){3}`;
const LOOPBACK_HOST = new RegExp(`^(?:${NAME}|::1)$`, 'i');
const AUTHORITY = String.raw`(?:${NAME}|\[::1\])(?::\d{1,5})?`;
const LOOPBACK_AUTHORITY = new RegExp(`^${AUTHORITY}$`, 'i');
const LOOPBACK_ORIGIN = new RegExp(`^https?://${AUTHORITY}$`, 'i');

export const isLoopbackHost = (host: string): boolean => LOOPBACK_HOST.test(host);

/** A web page can reach a loopback port, directly or by pointing its own name at it. These headers give it away. */
export const isLocalRequest = ({ host = '', origin }: IncomingHttpHeaders): boolean =>
  LOOPBACK_AUTHORITY.test(host) && (origin === undefined || LOOPBACK_ORIGIN.test(origin));

/** The SHA-256 of an API key, in whichever of the two forms it is given. */
export const keyDigest = ({ key, key_sha256: hex }: { key?: string; key_sha256?: string }): Buffer =>
  Buffer.from(hex ?? hash('sha256', key!), 'hex');

/** Asymmetric ones only: with a shared secret, whoever can check a token can also forge one. */
export const JWT_ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
] as const;

export const JWT_TIMES = { clock_tolerance_seconds: 5, cache_seconds: 600, cooldown_seconds: 10, timeout_seconds: 3 };

const Seconds = (name: keyof typeof JWT_TIMES, minimum: number, maximum: number, what: string): TOptional<TNumber> =>
  Type.Optional(Type.Number({ minimum, maximum, description: `${what} The default is ${JWT_TIMES[name]}.` }));

const RateLimit = Closed({
  per_second: Type.Number({ minimum: 0.00001, description: 'The steady rate, on each node.' }),
  burst: Type.Optional(
    Type.Integer({ minimum: 1, description: "The most at once. The default is one second's worth." }),
  ),
});
export type RateLimit = Static<typeof RateLimit>;

const ApiKeySettings = Closed({
  name: Name('Stands for the key in the audit log.'),
  key: Type.Optional(Type.String({ minLength: 1 })),
  key_sha256: Type.Optional(Type.String({ description: 'In place of key: its SHA-256, in hex.' })),
  scopes: Type.Array(OneOf(SCOPES), { minItems: 1 }),
  tenant: Type.Optional(Name('The default is "default".')),
  policies: Type.Optional(Type.Array(Name('A policy that it may use. The first is its default.'), { minItems: 1 })),
  channels: Type.Optional(Type.Array(Name('A channel that it may use. The first is its default.'), { minItems: 1 })),
  rate_limit: Type.Optional(RateLimit),
});
export type ApiKeySettings = Static<typeof ApiKeySettings>;

const JwtSettings = Closed({
  jwks_uri: Type.String({ description: 'https, or http on loopback.' }),
  issuer: Type.String({ minLength: 1 }),
  audience: Type.String({ minLength: 1 }),
  audience_claim: Type.Optional(Name('Holds the audience. The default is "aud".')),
  access_tokens_only: Type.Optional(Type.Boolean({ description: 'Refuses ID, refresh and logout tokens.' })),
  algorithms: Type.Optional(Type.Array(OneOf(JWT_ALGORITHMS), { minItems: 1 })),
  scope_claim: Type.Optional(
    Type.Union([Name('Holds the scopes.'), Type.Array(Name('Holds scopes.'), { minItems: 1 })], {
      description: 'One claim, or a list of claims whose scopes add up. The default is "scope".',
    }),
  ),
  scope_prefix: Type.Optional(Name('Only scopes that start with it count, without it.')),
  tenant_claim: Type.Optional(Name('Once set, every token must have it. Otherwise "tenant_id" is read if present.')),
  rate_limit: Type.Optional(RateLimit),
  clock_tolerance_seconds: Seconds('clock_tolerance_seconds', 0, 300, "How far the issuer's clock may be off."),
  cache_seconds: Seconds('cache_seconds', 0.1, 86_400, 'How long fetched keys are trusted.'),
  cooldown_seconds: Seconds('cooldown_seconds', 0.1, 3600, 'The wait before an unknown key id causes another fetch.'),
  timeout_seconds: Seconds('timeout_seconds', 0.1, 60, 'How long a fetch may take.'),
});
export type JwtSettings = Static<typeof JwtSettings>;

export const AuthSettings = Closed({
  disabled: Type.Optional(Type.Boolean({ description: 'Serves anyone who can reach the port.' })),
  api_keys: Type.Optional(Type.Array(ApiKeySettings, { minItems: 1 })),
  jwt: Type.Optional(JwtSettings),
});
export type AuthSettings = Static<typeof AuthSettings>;

export const needsCredentials = (auth: AuthSettings): boolean => Boolean(auth.api_keys ?? auth.jwt);

function keyFormProblem({ key, key_sha256: digest }: ApiKeySettings): string | undefined {
  if ((key === undefined) === (digest === undefined)) return ' needs exactly one of key and key_sha256.';
  if (digest !== undefined) return /^[\da-f]{64}$/i.test(digest) ? undefined : '.key_sha256 must be 64 hex digits.';
  if (/^[ -~]+$/.test(key!) && key === key!.trim()) return undefined;
  return '.key must be printable ASCII with no space or line break around it, or no header can carry it.';
}

function keysProblem(keys: readonly ApiKeySettings[]): string | undefined {
  const holders = new Map<string, number>();
  for (const [i, entry] of keys.entries()) {
    const problem = keyFormProblem(entry);
    if (problem) return `auth.api_keys[${i}]${problem}`;
    for (const [field, value] of Object.entries({ name: entry.name, key: keyDigest(entry).toString('hex') })) {
      const earlier = holders.get(`${field} ${value}`);
      if (earlier !== undefined) return `auth.api_keys[${i}] has the same ${field} as auth.api_keys[${earlier}].`;
      holders.set(`${field} ${value}`, i);
    }
  }
  return undefined;
}

function jwksProblem(uri: string): string | undefined {
  const url = URL.parse(uri);
  const isLocal = url?.protocol === 'http:' && isLoopbackHost(url.hostname.replace(/^\[|\]$/g, ''));
  if (url?.protocol !== 'https:' && !isLocal) return 'auth.jwt.jwks_uri must be an https URL, or http on loopback.';
  return url.username || url.password ? 'auth.jwt.jwks_uri must hold no user name or password.' : undefined;
}

/** What is wrong that the schema cannot see. */
export function authProblem(auth: AuthSettings, host: string): string | undefined {
  if (needsCredentials(auth)) {
    if (auth.disabled) return 'auth.disabled (COATCHECK_AUTH_DISABLED) cannot go with auth.api_keys or auth.jwt.';
    return keysProblem(auth.api_keys ?? []) ?? (auth.jwt && jwksProblem(auth.jwt.jwks_uri));
  }
  if (auth.disabled || isLoopbackHost(host)) return undefined;
  return (
    'host is not a loopback address, and no auth is set up. Set auth.api_keys or auth.jwt; or, to serve anyone ' +
    'who can reach the port, set auth.disabled (COATCHECK_AUTH_DISABLED=true).'
  );
}
