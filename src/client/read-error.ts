import * as errors from './errors';

/** A class, the status by which a gateway's reply gets it, and its codes in both dialects. */
const KINDS: [typeof errors.CoatcheckError, number | undefined, RegExp][] = [
  [errors.InvalidRequestError, 400, /INVALID_|BAD_REQUEST|IDEMPOTENCY_CONFLICT|PAYLOAD_TOO_LARGE|UNSUPPORTED_MEDIA/i],
  [errors.AuthenticationError, 401, /AUTH_FAILED|unauthorized/],
  [errors.DeniedError, 403, /POLICY_DENIED|forbidden/],
  [errors.SessionExpiredError, undefined, /SESSION_EXPIRED|session_not_found/],
  [errors.NotFoundError, 404, /NOT_FOUND/i],
  [errors.OutputBlockedError, undefined, /OUTPUT_BLOCKED/],
  [errors.UnresolvedTokenError, undefined, /TOKEN_REPAIR_FAILED|unknown_token/],
  [errors.RateLimitError, 429, /RATE_LIMITED/i],
  [errors.ServerError, 500, /DETECTION_FAILED|INTERNAL_ERROR|UPSTREAM_FAILED|UNAVAILABLE/i],
];

const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export const unexpectedReply = (message: string, status?: number): errors.CoatcheckError =>
  new errors.CoatcheckError(message, { code: 'unexpected_reply', status });

/** Undefined unless it is a JSON object. The parser's own error would quote the text. */
export function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function secondsToWait(header: string | null | undefined): number | undefined {
  if (!header) return undefined;
  const seconds = /[a-z]/i.test(header) ? (Date.parse(header) - Date.now()) / 1000 : Number(header);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Reads either shape of error. Any other body is a gateway's, which may echo the request, and is never quoted. */
export function readError(json: string, response?: Response): errors.CoatcheckError {
  const body = parseObject(json) ?? {};
  const [code, message, requestId] = [body.code, body.error ?? body.message, body.request_id].map(text);
  const status = response?.status;
  const facts = { status, retryAfterSeconds: secondsToWait(response?.headers.get('retry-after')) };
  if (code && message && requestId) {
    const Kind = KINDS.find(([, , codes]) => codes.test(code))?.[0] ?? errors.CoatcheckError;
    return new Kind(message, { ...facts, code, requestId, details: text(body.details) });
  }
  if (status === undefined) return unexpectedReply('The stream ended with an error that could not be read.');
  // A browser shows a redirect as status 0.
  if (status < 400) return unexpectedReply('The reply is a redirect, which is not followed. Check baseUrl.', status);
  const Kind = KINDS.find(([, usual]) => usual === Math.min(status, 500))?.[0] ?? errors.CoatcheckError;
  return new Kind(`Status ${status}, in a reply that is not Coatcheck's.`, { ...facts, code: 'unexpected_reply' });
}
