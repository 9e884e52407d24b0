import { ERROR_STATUS, type ErrorCode } from '../../../common';
import type { SessionReference } from '../../../engine/session/sessions';
import type { SessionFields } from '../../../engine/transform/transform.schema';
import { scopesOf, type RouteKind, type RouteSpec } from '../route';

/** Undefined for a route that ignores Idempotency-Key. */
export function routeKind(spec: RouteSpec): RouteKind | undefined {
  if (spec.idempotency) return spec.idempotency === 'none' ? undefined : spec.idempotency;
  if (spec.scope === 'public' || spec.produces === 'text/event-stream') return undefined;
  if (scopesOf(spec).includes('rehydrate')) return 'restores';
  if (spec.scope === 'detect') return 'inspects';
  return spec.scope === 'transform' ? 'tokenizes' : 'changes';
}

/** Where a response is remembered, and for how long. */
export interface Terms {
  readonly isStateless: boolean;
  /** Absent if the call has no session. */
  readonly expiresAt?: number;
  /** A session that only the store holds. Without it, the response is of no use. */
  readonly storedSession?: SessionReference;
}

type Answer = Partial<SessionFields> & { session?: string; code?: ErrorCode; results?: Answer[] };

const mayPassNextTime = ({ code }: Answer): boolean => code !== undefined && ERROR_STATUS[code] >= 429;

/** Undefined for a batch in which an item met a passing fault: a retry must be able to mend that. */
export function termsOfResponse(json: string, sessionNamed?: RouteSpec['sessionNamed']): Terms | undefined {
  const answer = JSON.parse(json) as Answer;
  if (answer.session !== undefined && answer.expires_at !== undefined) {
    return {
      isStateless: false,
      expiresAt: Date.parse(answer.expires_at),
      storedSession: sessionNamed?.(answer.session),
    };
  }
  const parts = [answer, ...(answer.results ?? [])];
  if (parts.some(mayPassNextTime)) return undefined;
  const sessions = parts.filter((part) => part.expires_at !== undefined);
  const stored = sessions.find((part) => part.session_mode === 'stored');
  return {
    isStateless: sessions.length === 0 || sessions.some((part) => part.session_mode === 'sealed'),
    expiresAt: sessions.length > 0 ? Math.min(...sessions.map((part) => Date.parse(part.expires_at!))) : undefined,
    storedSession: stored && { session_id: stored.session_id },
  };
}
