import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { CoatcheckError, ERROR_STATUS, tooLarge } from '../errors';
import type { Limits } from '../limits';
import { describeFault } from '../ops/logger';
import { OneOf } from '../validation/schema';

export const ErrorResponse = Type.Object({
  error: Type.String(),
  code: OneOf(Object.keys(ERROR_STATUS)),
  details: Type.Optional(Type.String()),
  request_id: Type.String(),
});

function statusOf(error: unknown): number {
  if (error instanceof HttpException) return error.getStatus();
  return (error as { statusCode?: number } | undefined)?.statusCode ?? 500;
}

/** The framework's own messages quote URLs and headers, so none of them is passed on. */
function translate(error: unknown, limits: Limits): CoatcheckError {
  if (error instanceof CoatcheckError) return error;
  const status = statusOf(error);
  if (status === 404) return new CoatcheckError('GUARDAI_NOT_FOUND', 'No such route. GET /openapi.json lists them.');
  if (status === 413) return tooLarge('The size of the body in bytes', 'body_bytes', limits.body_bytes);
  if (status === 415)
    return new CoatcheckError('GUARDAI_BAD_REQUEST', 'Send the header Content-Type: application/json.');
  if (status < 500) return new CoatcheckError('GUARDAI_BAD_REQUEST', 'The request cannot be read.');
  return new CoatcheckError('GUARDAI_INTERNAL_ERROR', 'Something went wrong. The log has more, under this request id.');
}

/** Gives every failure the one error shape. */
@Catch()
export class ErrorReplies implements ExceptionFilter {
  constructor(
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {}

  catch(cause: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.send(cause, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>());
  }

  send(cause: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const { status, code, message, details, retryAfterSeconds } = translate(cause, this.limits);
    if (status >= 500) this.log.error({ request_id: request.id, code, fault: describeFault(cause) }, message);
    if (retryAfterSeconds !== undefined) reply.header('retry-after', retryAfterSeconds);
    reply
      .status(status)
      .header('x-request-id', request.id)
      .send({ error: message, code, details, request_id: request.id });
  }
}
