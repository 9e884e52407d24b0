import type { IncomingHttpHeaders } from 'node:http';
import { CoatcheckError, policyDenied, type Caller } from '../../common';
import type { RateLimit } from '../config/auth.settings';
import type { Scope } from '../config/scopes';

/** What a checked key or token stands for. It holds nothing of the key or token itself. */
export interface Credential extends Pick<Caller, 'tenant' | 'policies' | 'channels'> {
  /** The same on every node, and after a new key under the old name or a new token for the same subject. */
  readonly id: string;
  readonly name: string;
  readonly scopes: ReadonlySet<string>;
  readonly rateLimit?: RateLimit;
}

export const authFailed = (message: string): CoatcheckError => new CoatcheckError('GUARDAI_AUTH_FAILED', message);

export function presentedCredential(headers: IncomingHttpHeaders): string | undefined {
  const { 'x-api-key': key, authorization = '' } = headers;
  return key ? String(key) : /^bearer +(\S.*)$/i.exec(authorization)?.[1];
}

export function scopeRefusal({ scopes }: Credential, needed: readonly Scope[]): CoatcheckError | undefined {
  const missing = scopes.has('admin') ? undefined : needed.find((scope) => !scopes.has(scope));
  return missing && policyDenied(`This credential lacks the scope "${missing}".`);
}
