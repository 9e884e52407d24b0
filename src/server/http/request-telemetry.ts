import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Duplex } from 'node:stream';
import type { CoatcheckError, ErrorCode } from '../../common';
import { OTHER } from '../telemetry/request-log';
import type { Telemetry } from '../telemetry/telemetry';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set when the response is an error. */
    errorCode?: ErrorCode;
  }
}

/** The customary status of a request whose client left before the response. */
const CLIENT_LEFT = 499;

const refusedSockets = new WeakSet<Duplex>();

/** For a request that was answered on its socket, past the framework. */
export function reportRefusal(
  telemetry: Telemetry,
  socket: Duplex,
  id: string,
  { status, code }: CoatcheckError,
): void {
  refusedSockets.add(socket);
  telemetry.served({ id, method: OTHER, route: OTHER, status, code, milliseconds: 0 });
}

/** Unlike Fastify's onResponse hook, this also hears of a client that has left. */
export function reportWhenOver(
  telemetry: Telemetry,
  request: FastifyRequest,
  reply: FastifyReply,
  route?: string,
): void {
  const started = performance.now();
  reply.raw.on('close', () => {
    const hasResponded = reply.raw.headersSent;
    if (!hasResponded && refusedSockets.has(request.raw.socket)) return;
    telemetry.served({
      id: request.id,
      method: route ? request.method : OTHER,
      route: route ?? OTHER,
      status: hasResponded ? reply.statusCode : CLIENT_LEFT,
      code: hasResponded ? request.errorCode : undefined,
      milliseconds: performance.now() - started,
      caller: request.caller,
    });
  });
}

/** Counts and logs each request once. */
export function useRequestTelemetry(fastify: FastifyInstance, telemetry: Telemetry): void {
  fastify.decorateRequest('errorCode');
  fastify.addHook('onRequest', (request, reply, done) => {
    reportWhenOver(telemetry, request, reply, request.routeOptions.url);
    done();
  });
}
