import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import { maxHeaderSize } from 'node:http';
import type { Logger } from 'pino';
import { Sessions } from '../engine/session/sessions';
import { AppModule } from './app.module';
import type { Settings } from './config/settings';
import { useJsonBodies } from './http/body/json-body';
import { useMultipartBodies } from './http/body/multipart-body';
import { useConnectionFaults } from './http/connection-faults';
import { ErrorReplies } from './http/error-reply';
import { useIdempotency } from './http/idempotency/idempotency';
import { RouteTable } from './http/openapi';
import { useRequestBatching } from './http/request-batching';
import { useRequestTelemetry } from './http/request-telemetry';
import type { Database } from './storage/database';
import { DATABASE } from './storage/storage.module';
import { Telemetry } from './telemetry/telemetry';
import { readOrSetAside, useLongBodies } from './workers/long-bodies';
import type { LongCalls } from './workers/long-calls';
import { LONG_CALLS } from './workers/workers.module';

export async function createApp(settings: Settings, log: Logger): Promise<NestFastifyApplication> {
  const { limits } = settings;
  const adapter = new FastifyAdapter({
    bodyLimit: limits.body_bytes,
    // A long name in a path is the route's to judge, which answers in its own dialect.
    routerOptions: { maxParamLength: maxHeaderSize },
    genReqId: () => randomUUID(),
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      app.get(ErrorReplies).refuse(error, request, reply),
    // While the server drains, a late request gets its response and a closed connection, not a foreign error shape.
    return503OnClosing: false,
    // No route uses Express-style middleware, and its hook would run on every request.
    skipMiddie: true,
  });
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.forRoot(settings, log), adapter, options);

  // These hooks run in this order, and some must be there before Nest adds the routes.
  const fastify = adapter.getInstance<FastifyInstance>();
  const [telemetry, longCalls] = [app.get(Telemetry), app.get<LongCalls | undefined>(LONG_CALLS)];
  useJsonBodies(fastify, limits, (request, body) => readOrSetAside(request, body, limits, longCalls));
  useMultipartBodies(fastify, limits);
  useRequestTelemetry(fastify, telemetry);
  useConnectionFaults(fastify, limits, telemetry);
  useIdempotency(fastify, app.get<Database>(DATABASE), app.get(Sessions), settings.session.ttl_seconds);
  useLongBodies(fastify, limits, longCalls);
  useRequestBatching(fastify);
  app.get(RouteTable).watch(fastify);
  return app;
}
