import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import { AppModule } from '../app.module';
import type { Services } from '../services';
import { ErrorReplies } from './error-reply';
import { useJsonBodies } from './json-body';
import { RouteTable } from './openapi';
import { useRequestHook } from './request-hook';

export async function createApp(services: Services): Promise<NestFastifyApplication> {
  const { settings, log } = services;
  const errors = new ErrorReplies(settings.limits, log);
  const adapter = new FastifyAdapter({
    bodyLimit: settings.limits.body_bytes,
    genReqId: () => randomUUID(),
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) => errors.send(error, request, reply),
    // No route uses Express-style middleware, and its hook would run on every request.
    skipMiddie: true,
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  useJsonBodies(fastify, settings.limits);
  useRequestHook(fastify, settings);

  const module = AppModule.serving(services, new RouteTable(fastify));
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  return app.useGlobalFilters(errors);
}
