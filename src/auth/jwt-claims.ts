import { hash } from 'node:crypto';
import { DEFAULT_TENANT } from '../caller';
import type { JwtSettings } from './auth.settings';
import { authFailed, type Credential } from './credential';

export type Claims = Readonly<Record<string, unknown>>;

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** A claim of that very name, which may be a URL with dots in it; else a path such as `realm_access.roles`. */
const claimAt = (claims: Claims, name: string): unknown =>
  claims[name] ?? name.split('.').reduce<unknown>((parent, key) => (parent as Claims | undefined)?.[key], claims);

function scopesOf(claim: unknown): Set<string> {
  if (typeof claim === 'string') return new Set(claim.split(/\s+/));
  return new Set(Array.isArray(claim) ? claim.filter(isName) : []);
}

/** Where the operator has named the claim, a token without it must not slip into the default tenant. */
function tenantOf(claims: Claims, configuredClaim: string | undefined): string {
  const name = configuredClaim ?? 'tenant_id';
  const tenant = claimAt(claims, name);
  if (tenant === undefined && configuredClaim === undefined) return DEFAULT_TENANT;
  if (isName(tenant) || Number.isSafeInteger(tenant)) return String(tenant);
  throw authFailed(`The token's claim "${name}" must name its tenant.`);
}

/** For claims whose signature, issuer, audience and times have been checked. */
export function credentialOfClaims(claims: Claims, settings: JwtSettings): Credential {
  if (typeof claims.exp !== 'number') throw authFailed('The token has no expiry.');
  const tenant = tenantOf(claims, settings.tenant_claim);
  const subject = [claims.sub, claims.client_id, claims.azp].find(isName);
  return {
    // Tokens that name nobody share nothing with each other.
    id: hash('sha256', JSON.stringify([settings.issuer, tenant, subject ?? claims]), 'base64url'),
    name: subject ?? 'jwt',
    tenant,
    scopes: scopesOf(claimAt(claims, settings.scope_claim ?? 'scope')),
    rateLimit: settings.rate_limit,
  };
}
