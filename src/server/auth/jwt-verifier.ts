import { hash } from 'node:crypto';
import { Strategy, type VerifiedCallback } from 'passport-jwt';
import { CoatcheckError, DEFAULT_TENANT } from '../../common';
import { JWT_ALGORITHMS, JWT_TIMES, type JwtSettings } from '../config/auth.settings';
import { authFailed, type Credential } from './credential';
import { SigningKeys } from './signing-keys';

export type Claims = Readonly<Record<string, unknown>>;

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** A claim of that very name, which may be a URL with dots in it; else a path such as `realm_access.roles`. */
const claimAt = (claims: Claims, name: string): unknown =>
  claims[name] ?? name.split('.').reduce<unknown>((parent, key) => (parent as Claims | undefined)?.[key], claims);

function scopesOf(claims: Claims, { scope_claim = 'scope', scope_prefix = '' }: JwtSettings): Set<string> {
  const granted = [scope_claim].flat().flatMap((name) => {
    const claim = claimAt(claims, name);
    if (typeof claim === 'string') return claim.split(/\s+/);
    return Array.isArray(claim) ? claim.filter(isName) : [];
  });
  return new Set(granted.flatMap((scope) => (scope.startsWith(scope_prefix) ? scope.slice(scope_prefix.length) : [])));
}

const ID_TOKEN_CLAIMS = ['nonce', 'at_hash', 'c_hash', 's_hash'];
const ACCESS_TYPE = /^(?:bearer|dpop|access(?:_token)?|(?:application\/)?at\+jwt)$/i;
const ANY_JWT = /^(?:application\/)?(?:jwt|jose)$/i;

/** Issuers name a token's kind in the header's `typ` (RFC 9068), in `token_use` (Cognito) or in `typ` (Keycloak). */
function isAccessToken(header: Claims, claims: Claims): boolean {
  const isLogoutToken = claims.events !== undefined;
  if (isLogoutToken) return false;
  const kinds = [header.typ, claims.token_use, claims.typ].filter(isName).filter((kind) => !ANY_JWT.test(kind));
  // A token that says what it is may still have a nonce, as Keycloak's access tokens long did.
  if (kinds.length > 0) return kinds.every((kind) => ACCESS_TYPE.test(kind));
  return ID_TOKEN_CLAIMS.every((name) => claims[name] === undefined);
}

/** Where the operator has named the claim, a token without it must not slip into the default tenant. */
function tenantOf(claims: Claims, configuredClaim: string | undefined): string {
  const name = configuredClaim ?? 'tenant_id';
  const tenant = claimAt(claims, name);
  if (tenant === undefined && configuredClaim === undefined) return DEFAULT_TENANT;
  if (isName(tenant) || Number.isSafeInteger(tenant)) return String(tenant);
  throw authFailed(`The token's claim "${name}" must name its tenant.`);
}

/** For a token whose signature, issuer and times have been checked. */
export function credentialOfToken(header: Claims, claims: Claims, settings: JwtSettings): Credential {
  const audiences = [claimAt(claims, settings.audience_claim ?? 'aud')].flat();
  if (!audiences.includes(settings.audience)) throw authFailed('The token is for another audience.');
  if (settings.access_tokens_only && !isAccessToken(header, claims)) throw authFailed('The token is no access token.');
  if (typeof claims.exp !== 'number') throw authFailed('The token has no expiry.');
  const tenant = tenantOf(claims, settings.tenant_claim);
  const subject = [claims.sub, claims.client_id, claims.azp].find(isName);
  return {
    // Tokens that name nobody share nothing with each other.
    id: hash('sha256', JSON.stringify([settings.issuer, tenant, subject ?? claims]), 'base64url'),
    name: subject ?? 'jwt',
    tenant,
    scopes: scopesOf(claims, settings),
    rateLimit: settings.rate_limit,
  };
}

/** A strategy as Passport runs it: one copy for each attempt, which reports through these three. */
interface Attempt {
  authenticate(token: string): void;
  success: (claims: Claims) => void;
  fail: (cause: unknown) => void;
  error: (cause: unknown) => void;
}

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^jwt expired/, 'The token has expired.'],
  [/^jwt not active/, 'The token is not valid yet.'],
  [/^jwt issuer/, 'The token is from another issuer.'],
];

/** The libraries' messages can quote the token or the settings, so none is passed on. */
function refusalFor(cause: unknown): CoatcheckError {
  if (cause instanceof CoatcheckError) return cause;
  const reason = REASONS.find(([pattern]) => pattern.test((cause as Error).message));
  return authFailed(reason?.[1] ?? 'The credential is not valid.');
}

const headerOf = (token: string): Claims =>
  JSON.parse(Buffer.from(token.split('.', 1)[0]!, 'base64url').toString()) as Claims;

export class JwtVerifier {
  private readonly strategy: Strategy;

  constructor(
    private readonly settings: JwtSettings,
    warn: (message: string) => void,
  ) {
    const { issuer, algorithms = [...JWT_ALGORITHMS] } = settings;
    const keys = new SigningKeys(settings, warn);
    const keyFor = async (token: string): Promise<unknown> => {
      const { kid, alg, crit } = headerOf(token);
      const algorithm = algorithms.find((each) => each === alg);
      if (!algorithm) throw authFailed("The token's algorithm is not accepted.");
      if (crit !== undefined) throw authFailed('The token needs an extension that is not supported.');
      return keys.find(kid, algorithm);
    };
    this.strategy = new Strategy(
      {
        issuer,
        algorithms,
        jsonWebTokenOptions: { clockTolerance: settings.clock_tolerance_seconds ?? JWT_TIMES.clock_tolerance_seconds },
        jwtFromRequest: (token: string) => token,
        // The types ask for PEM text, but a KeyObject works too and saves parsing the key for each request.
        secretOrKeyProvider: (_request, token: string, done) =>
          void keyFor(token)
            .then((key) => done(null, key as Buffer))
            .catch(done),
      },
      (claims: Claims, done: VerifiedCallback) => done(null, claims),
    );
  }

  /** Rejects with GUARDAI_AUTH_FAILED. */
  async verify(token: string): Promise<Credential> {
    const claims = await new Promise<Claims>((success, reject) => {
      const fail = (cause: unknown): void => reject(refusalFor(cause));
      Object.assign(Object.create(this.strategy) as Attempt, { success, fail, error: fail }).authenticate(token);
    });
    return credentialOfToken(headerOf(token), claims, this.settings);
  }
}
