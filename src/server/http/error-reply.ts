import { Catch, HttpException, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { badRequest, CoatcheckError, notFound, tooLarge, type Limits } from '../../common';
import { LOGGER, SETTINGS } from '../config/config.module';
import type { Settings } from '../config/settings';
import { describeFault } from '../telemetry/logger';
import { Telemetry } from '../telemetry/telemetry';
import { SEND_MULTIPART } from './body/multipart-body';
import { isStillUploading, peekAtBody, sendWhileUploading } from './early-reply';
import { STANDARD_ERRORS, type ErrorFormat } from './error-format';
import { reportWhenOver } from './request-telemetry';
import type { RouteSpec } from './route';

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
  if (status === 404) return notFound('No such route. GET /openapi.json lists them.');
  if (status === 413) return tooLarge('The size of the body in bytes', 'body_bytes', limits.body_bytes);
  if (status === 415) return badRequest('Send the header Content-Type: application/json.');
  if (status < 500) return badRequest('The request cannot be read.');
  return new CoatcheckError('GUARDAI_INTERNAL_ERROR', 'Something went wrong. The log has more, under this request id.');
}

/** `isUndecodable` is false for a URL that is well formed and has no route. */
type FormatFinder = (url: string, isUndecodable: boolean) => ErrorFormat | undefined;

/** Answers every failure, in the format that its route declares. */
@Catch()
export class ErrorReplies implements ExceptionFilter {
  private readonly finders: FormatFinder[] = [];

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOGGER) private readonly log: Logger,
    private readonly telemetry: Telemetry,
  ) {}

  /** Lets a feature choose the format for those of its URLs that reach no route. */
  formatUnrouted(finder: FormatFinder): void {
    this.finders.push(finder);
  }

  catch(cause: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.respond(cause, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>(), false);
  }

  /** For a request that the router refused. No hook runs for it, so it is reported here. */
  refuse(cause: unknown, request: FastifyRequest, reply: FastifyReply): void {
    reportWhenOver(this.telemetry, request, reply);
    this.respond(cause, request, reply, true);
  }

  /** What to tell the caller of a failure. It is also counted, and logged if it is no fault of the caller's. */
  report(cause: unknown, request: FastifyRequest): CoatcheckError {
    const error = translate(cause, this.settings.limits, request.routeOptions.config.spec);
    const { status, code, message } = error;
    if (status >= 500) this.log.error({ request_id: request.id, code, fault: describeFault(cause) }, message);
    request.errorCode = code;
    return error;
  }

  private respond(cause: unknown, request: FastifyRequest, reply: FastifyReply, isUndecodable: boolean): void {
    const { spec } = request.routeOptions.config;
    const declared = spec ? spec.errors : this.finders.map((find) => find(request.url, isUndecodable)).find(Boolean);
    const format = declared ?? STANDARD_ERRORS;
    const error = this.report(format.reword?.(cause, request, this.settings) ?? cause, request);
    if (error.retryAfterSeconds !== undefined) reply.header('retry-after', error.retryAfterSeconds);

    const send = (requestBody: unknown): void => {
      const { status, body, headers } = format.respond(error, request.id, requestBody);
      reply.status(status).headers({ ...headers, 'x-request-id': request.id });
      if (isStillUploading(request.raw)) sendWhileUploading(reply, body);
      else reply.send(body);
    };
    const peeking = format.readsBody && request.body === undefined ? peekAtBody(request) : undefined;
    if (peeking) void peeking.then(send);
    else send(request.body);
  }
}
