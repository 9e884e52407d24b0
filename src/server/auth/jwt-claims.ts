import { hash } from 'node:crypto';
import { DEFAULT_TENANT } from '../../common/caller';
import type { JwtSettings } from '../config/auth.settings';
import { authFailed, type Credential } from './credential';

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
