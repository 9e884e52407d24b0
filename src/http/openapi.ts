import type { TSchema } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { VERSION } from '../version';
import { ErrorResponse } from './error-reply';
import type { RouteSpec } from './route';

export interface DeclaredRoute {
  readonly method: string;
  readonly url: string;
  readonly spec: RouteSpec;
}

const json = (schema: object): object => ({ content: { 'application/json': { schema } } });

function operation({ method, url, spec }: DeclaredRoute): object {
  const words = url.match(/[a-z]+(?!\d)/g) ?? [];
  const success = (schema: TSchema | undefined): object => ({ description: 'Success.', ...(schema && json(schema)) });
  return {
    operationId: [method.toLowerCase(), ...words].join('_'),
    summary: spec.summary,
    'x-scope': spec.scope,
    requestBody: spec.request && { required: true, ...json(spec.request) },
    responses: {
      200: success(spec.response),
      default: { description: 'An error.', ...json({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

/** The routes of the running app, and the OpenAPI document that follows from them. */
export class RouteTable {
  readonly routes: DeclaredRoute[] = [];

  constructor(fastify: FastifyInstance) {
    fastify.addHook('onRoute', ({ method, url, config }) => {
      if (config?.spec && method !== 'HEAD') this.routes.push({ method: String(method), url, spec: config.spec });
    });
  }

  openApi(): object {
    const paths: Record<string, Record<string, object>> = {};
    for (const route of this.routes) (paths[route.url] ??= {})[route.method.toLowerCase()] = operation(route);
    return {
      openapi: '3.1.0',
      info: { title: 'Coatcheck', version: VERSION, license: { name: 'Apache-2.0', identifier: 'Apache-2.0' } },
      paths,
      components: { schemas: { Error: ErrorResponse } },
    };
  }
}
