import { applyDecorators, createParamDecorator, Delete, Get, HttpCode, Patch, Post } from '@nestjs/common';
import type { ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { TSchema } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import type { Scope } from '../auth/scopes';
import type { Caller } from '../caller';

const METHODS = { GET: Get, POST: Post, PATCH: Patch, DELETE: Delete };

/** All that is declared of a route, for access control and for the OpenAPI document. */
export interface RouteSpec {
  readonly scope: Scope | 'public';
  readonly summary: string;
  readonly request?: TSchema;
  readonly response?: TSchema;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    spec?: RouteSpec;
  }
  interface FastifyRequest {
    caller: Caller;
  }
}

/** The spec goes into Fastify's route config, where hooks can read it: far cheaper than Nest guards and interceptors. */
export const Route = (method: keyof typeof METHODS, path: string, spec: RouteSpec): MethodDecorator =>
  applyDecorators(METHODS[method](path), HttpCode(200), RouteConfig({ spec }));

export const CurrentCaller = createParamDecorator(
  (_data: unknown, context: ExecutionContext): Caller => context.getArgByIndex<FastifyRequest>(0).caller,
);
