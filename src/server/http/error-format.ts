import { Type, type Static } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { ERROR_STATUS, type CoatcheckError } from '../../common';
import { OneOf } from '../../common/validation/schema';
import type { Settings } from '../config/settings';

export const ErrorResponse = Type.Object({
  error: Type.String(),
  code: OneOf(Object.keys(ERROR_STATUS)),
  details: Type.Optional(Type.String()),
  request_id: Type.String(),
});

export const errorBody = (
  { message, code, details }: CoatcheckError,
  requestId: string,
): Static<typeof ErrorResponse> => ({ error: message, code, details, request_id: requestId });

/** How a route's clients expect its errors. */
export interface ErrorFormat {
  /** For the OpenAPI document. */
  readonly schema: object;
  /** `respond` needs the request's body, even if the request was refused before that was read. */
  readonly readsBody?: true;
  /** Puts a failure in the route's own words, before it is logged and counted. */
  reword?(cause: unknown, request: FastifyRequest, settings: Settings): unknown;
  respond(
    error: CoatcheckError,
    requestId: string,
    requestBody?: unknown,
  ): { status: number; body: object; headers?: Record<string, string> };
}

export const STANDARD_ERRORS: ErrorFormat = {
  schema: { $ref: '#/components/schemas/Error' },
  respond: (error, requestId) => ({ status: error.status, body: errorBody(error, requestId) }),
};
