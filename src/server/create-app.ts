import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import { maxHeaderSize } from 'node:http';
import { AppModule } from './app.module';
import { useAccessControl } from './auth/access-control';
import { useJsonBodies } from './http/body/json-body';
import { useMultipartBodies } from './http/body/multipart-body';
import { useConnectionFaults } from './http/connection-faults';
import { ErrorReplies } from './http/error-reply';
import { RouteTable } from './http/openapi/openapi';
import { useRequestTelemetry } from './http/request-telemetry';
import { useRunTogether } from './http/run-together';
import type { Services } from './services';
import { useLongBodies } from './workers/long-bodies';

export async function createApp(services: Services): Promise<NestFastifyApplication> {
  const { settings } = services;
  const errors = new ErrorReplies(services);
  const adapter = new FastifyAdapter({
    bodyLimit: settings.limits.body_bytes,
    // A long name in a path is the route's to judge, which answers in its own dialect.
    routerOptions: { maxParamLength: maxHeaderSize },
    genReqId: () => randomUUID(),
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) => errors.send(error, request, reply),
    // While the server drains, a late request gets its answer and a closed connection, not a foreign error shape.
    return503OnClosing: false,
    // No route uses Express-style middleware, and its hook would run on every request.
    skipMiddie: true,
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  useJsonBodies(fastify, services);
  useMultipartBodies(fastify, settings.limits);
  useRequestTelemetry(fastify, services);
  useConnectionFaults(fastify, services);
  useAccessControl(fastify, services);
  useLongBodies(fastify, services);
  useRunTogether(fastify);

  const module = AppModule.serving(services, new RouteTable(fastify));
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  return app.useGlobalFilters(errors);
}
