import { Type } from '@sinclair/typebox';
import type { ErrorCode } from '../../common';
import { isRecord } from '../../common/validation/request-checker';
import { errorBody, ErrorResponse, type ErrorFormat } from '../http/error-format';

const RedactErrorResponse = Type.Object({ code: Type.String(), message: Type.String(), request_id: Type.String() });

/** The redact dialect's code, and its status where that differs. All else is an `internal_error`. */
const CODES: Partial<Record<ErrorCode, readonly [code: string, status?: number]>> = {
  GUARDAI_INVALID_INPUT: ['invalid_request'],
  GUARDAI_BAD_REQUEST: ['invalid_request'],
  GUARDAI_TOKEN_REPAIR_FAILED: ['unknown_token', 400],
  GUARDAI_AUTH_FAILED: ['unauthorized'],
  GUARDAI_POLICY_DENIED: ['forbidden'],
  GUARDAI_OUTPUT_BLOCKED: ['forbidden', 403],
  GUARDAI_NOT_FOUND: ['not_found'],
  GUARDAI_SESSION_EXPIRED: ['session_not_found', 404],
  GUARDAI_IDEMPOTENCY_CONFLICT: ['idempotency_conflict'],
  GUARDAI_PAYLOAD_TOO_LARGE: ['payload_too_large'],
  GUARDAI_RATE_LIMITED: ['rate_limited'],
};

export const REDACT_ERRORS: ErrorFormat = {
  schema: RedactErrorResponse,
  respond(error, requestId) {
    const [code, status = error.status] = CODES[error.code] ?? ['internal_error'];
    const message = error.details === undefined ? error.message : `${error.message} ${error.details}`;
    return { status, body: { code, message, request_id: requestId } };
  },
};

/** For a URL that the router cannot decode, and so finds no route for. */
export const isRedactPath = (url: string): boolean => /^\/v1\/(?:sessions|entities)\//.test(url);

/** Tells the two dialects of /v1/rehydrate apart. */
export const isRedactBody = (body: unknown): boolean =>
  isRecord(body) && (body.text ?? body.session ?? null) !== null && (body.output ?? body.output_json ?? null) === null;

/** For a route that serves both dialects, and answers in the one that the body is in. */
export const EITHER_DIALECT_ERRORS: ErrorFormat = {
  schema: Type.Union([ErrorResponse, RedactErrorResponse]),
  readsBody: true,
  respond(error, requestId, body) {
    if (isRedactBody(body)) return REDACT_ERRORS.respond(error, requestId);
    // With no body to tell by, the clients of both dialects find their fields.
    const message = body === undefined ? error.message : undefined;
    return { status: error.status, body: { ...errorBody(error, requestId), message } };
  },
};
