import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { Type, type Static } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { badRequest, CoatcheckError, ERROR_STATUS, tooLarge } from '../../common/errors';
import type { Limits } from '../../common/limits';
import { OneOf } from '../../common/validation/schema';
import { isRedactBody, isRedactPath, peekAtBody, redactError } from '../peyeeye/error-format';
import { mountOf, type Mount } from '../providers';
import { isRefusal, notServed, providerError } from '../providers/provider-errors';
import type { Services } from '../services';
import { describeFault } from '../telemetry/logger';
import { SEND_MULTIPART } from './body/multipart-body';
import { isStillUploading, sendWhileUploading } from './early-reply';
import { reportWhenOver } from './request-telemetry';
import type { RouteSpec } from './route';

export const ErrorResponse = Type.Object({
  error: Type.String(),
  code: OneOf(Object.keys(ERROR_STATUS)),
  details: Type.Optional(Type.String()),
  request_id: Type.String(),
});

export const errorBody = (
  { message, code, details }: CoatcheckError,
  requestId: string,
): Static<typeof ErrorResponse> => ({
  error: message,
  code,
  details,
  request_id: requestId,
});

function statusOf(error: unknown): number {
  if (error instanceof HttpException) return error.getStatus();
  return (error as { statusCode?: number } | undefined)?.statusCode ?? 500;
}

/** The framework's own messages quote URLs and headers, so none of them is passed on. */
function translate(error: unknown, limits: Limits, spec?: RouteSpec): CoatcheckError {
  if (error instanceof CoatcheckError) return error;
  const status = statusOf(error);
  if (status !== 404 && status < 500 && spec?.upload && !spec.request) {
    return badRequest(SEND_MULTIPART);
  }
  if (status === 404) return new CoatcheckError('GUARDAI_NOT_FOUND', 'No such route. GET /openapi.json lists them.');
  if (status === 413) return tooLarge('The size of the body in bytes', 'body_bytes', limits.body_bytes);
  if (status === 415) return badRequest('Send the header Content-Type: application/json.');
  if (status < 500) return badRequest('The request cannot be read.');
  return new CoatcheckError('GUARDAI_INTERNAL_ERROR', 'Something went wrong. The log has more, under this request id.');
}

/** What to tell the caller of a failure. It is also counted, and logged if it is no fault of the caller's. */
export function reportedError(cause: unknown, request: FastifyRequest, { settings, log }: Services): CoatcheckError {
  const error = translate(cause, settings.limits, request.routeOptions.config.spec);
  const { status, code, message } = error;
  if (status >= 500) log.error({ request_id: request.id, code, fault: describeFault(cause) }, message);
  request.errorCode = code;
  return error;
}

/** The proxy takes its credential from another place than other routes do, and only where a route is found. */
function inProxyTerms(cause: unknown, request: FastifyRequest, mount: Mount, { settings }: Services): unknown {
  if (request.is404) return notServed(mount);
  if (!(cause instanceof CoatcheckError) || cause.code !== 'GUARDAI_AUTH_FAILED') return cause;
  const place = settings.llm?.[mount.provider]?.api_key === undefined ? 'X-Coatcheck-Key' : "the client's API key";
  return new CoatcheckError(cause.code, `The Coatcheck credential is missing or not valid. Send it as ${place}.`);
}

interface Failure {
  readonly status: number;
  readonly body: object;
}

function inDialect(error: CoatcheckError, { id, routeOptions }: FastifyRequest, requestBody: unknown): Failure {
  const dialect = routeOptions.config.spec?.dialect;
  if (dialect === 'redact' || (dialect === 'either' && isRedactBody(requestBody))) return redactError(error, id);
  // With no body to tell by, the clients of both dialects find their fields.
  const isOpen = dialect === 'either' && requestBody === undefined;
  return { status: error.status, body: { ...errorBody(error, id), ...(isOpen && { message: error.message }) } };
}

/** Gives every failure the error shape of its dialect or, on the proxy's paths, that of the provider. */
@Catch()
export class ErrorReplies implements ExceptionFilter {
  constructor(private readonly services: Services) {}

  catch(cause: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.answer(cause, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>());
  }

  /** For a request that the router refused. No hook runs for it, so it is reported here. */
  send(cause: unknown, request: FastifyRequest, reply: FastifyReply): void {
    reportWhenOver(this.services.telemetry, request, reply);
    this.answer(cause, request, reply, true);
  }

  private answer(cause: unknown, request: FastifyRequest, reply: FastifyReply, isUnrouted = false): void {
    const { services } = this;
    const mount = mountOf(request.url);
    const error = reportedError(mount ? inProxyTerms(cause, request, mount, services) : cause, request, services);
    const { retryAfterSeconds } = error;
    if (retryAfterSeconds !== undefined) reply.header('retry-after', retryAfterSeconds);
    if (mount && isRefusal(error)) reply.header('x-should-retry', 'false');
    const send = ({ status, body }: Failure): void => {
      reply.status(status).header('x-request-id', request.id);
      if (isStillUploading(request.raw)) sendWhileUploading(reply, body);
      else reply.send(body);
    };
    const isUnread = request.routeOptions.config.spec?.dialect === 'either' && request.body === undefined;
    const peeking = isUnread ? peekAtBody(request) : undefined;
    if (mount) send({ status: error.status, body: providerError(mount.provider, error, request.id) });
    else if (peeking) void peeking.then((body) => send(inDialect(error, request, body)));
    else if (isUnrouted && isRedactPath(request.url)) send(redactError(error, request.id));
    else send(inDialect(error, request, request.body));
  }
}
