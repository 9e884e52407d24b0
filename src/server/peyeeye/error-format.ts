import { Type, type Static } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import type { CoatcheckError, ErrorCode } from '../../common/errors';
import { isRecord } from '../../common/validation/request-checker';
import { isStillUploading } from '../http/early-reply';

/** How long the answer to a refused request waits for its body, to learn the dialect. */
const PEEK_MS = 200;

export const RedactErrorResponse = Type.Object({
  code: Type.String(),
  message: Type.String(),
  request_id: Type.String(),
});

/** The redact dialect's code, and its status where that differs. All else is an `internal_error`. */
const REDACT_ERRORS: Partial<Record<ErrorCode, readonly [code: string, status?: number]>> = {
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

export function redactError(
  error: CoatcheckError,
  requestId: string,
): { status: number; body: Static<typeof RedactErrorResponse> } {
  const [code, status = error.status] = REDACT_ERRORS[error.code] ?? ['internal_error'];
  const message = error.details === undefined ? error.message : `${error.message} ${error.details}`;
  return { status, body: { code, message, request_id: requestId } };
}

/** For a URL that the router cannot decode, and so finds no route for. */
export const isRedactPath = (url: string): boolean => /^\/v1\/(?:sessions|entities)\//.test(url);

/** Tells the two dialects of /v1/rehydrate apart. */
export const isRedactBody = (body: unknown): boolean =>
  isRecord(body) && (body.text ?? body.session ?? null) !== null && (body.output ?? body.output_json ?? null) === null;

/** The body of a request that was refused before it was read. Undefined unless it is short JSON and comes at once. */
export function peekAtBody({ raw }: FastifyRequest): Promise<unknown> | undefined {
  const length = Number(raw.headers['content-length']);
  if (!length || raw.readableDidRead || raw.destroyed || isStillUploading(raw)) return undefined;
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    const timer = setTimeout(() => resolve(undefined), PEEK_MS);
    raw.on('data', (chunk: Buffer) => chunks.push(chunk));
    raw.once('end', () => {
      clearTimeout(timer);
      try {
        resolve(JSON.parse(Buffer.concat(chunks).toString()));
      } catch {
        resolve(undefined);
      }
    });
  });
}
