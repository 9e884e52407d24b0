export const ERROR_STATUS = {
  GUARDAI_INVALID_INPUT: 400,
  GUARDAI_BAD_REQUEST: 400,
  GUARDAI_AUTH_FAILED: 401,
  GUARDAI_POLICY_DENIED: 403,
  GUARDAI_NOT_FOUND: 404,
  GUARDAI_IDEMPOTENCY_CONFLICT: 409,
  GUARDAI_SESSION_EXPIRED: 410,
  GUARDAI_PAYLOAD_TOO_LARGE: 413,
  GUARDAI_UNSUPPORTED_MEDIA: 415,
  GUARDAI_OUTPUT_BLOCKED: 422,
  GUARDAI_TOKEN_REPAIR_FAILED: 422,
  GUARDAI_RATE_LIMITED: 429,
  GUARDAI_DETECTION_FAILED: 500,
  GUARDAI_INTERNAL_ERROR: 500,
  GUARDAI_UPSTREAM_FAILED: 502,
  GUARDAI_UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

export interface ErrorExtras {
  readonly details?: string;
  readonly retryAfterSeconds?: number;
}

/** The one error that callers see. Its message names a field, type or limit, and never holds a caller's text. */
export class CoatcheckError extends Error {
  override readonly name = 'CoatcheckError';
  readonly details?: string;
  readonly retryAfterSeconds?: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    extras: ErrorExtras = {},
  ) {
    super(message);
    this.details = extras.details;
    this.retryAfterSeconds = extras.retryAfterSeconds;
  }

  get status(): number {
    return ERROR_STATUS[this.code];
  }
}

export const invalidInput = (message: string, details?: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_INVALID_INPUT', message, { details });

/** For a request that cannot be read at all. */
export const badRequest = (message: string): CoatcheckError => new CoatcheckError('GUARDAI_BAD_REQUEST', message);

export const notFound = (message: string): CoatcheckError => new CoatcheckError('GUARDAI_NOT_FOUND', message);

export const policyDenied = (message: string): CoatcheckError => new CoatcheckError('GUARDAI_POLICY_DENIED', message);

export const tooLarge = (what: string, limitName: string, limit: number): CoatcheckError =>
  new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', `${what} is past the limit of ${limit} (limits.${limitName}).`);

/** Stops the start. Its message names the setting, and never quotes a value. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

/** For a part of a batch, whose failure takes no other part with it. Any other fault is thrown on. */
export function asFailure(error: unknown): CoatcheckError {
  if (error instanceof CoatcheckError) return error;
  throw error;
}
