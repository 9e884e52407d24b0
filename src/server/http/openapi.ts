import { Type } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { packageVersion } from '../../common/package';
import { Closed } from '../../common/validation/schema';
import { ErrorResponse, STANDARD_ERRORS } from './error-format';
import { MAX_IDEMPOTENCY_KEY_LENGTH } from './idempotency/idempotency';
import { routeKind } from './idempotency/idempotency-terms';
import { scopesOf, type RouteSpec } from './route';

/** The tags of the OpenAPI document, in the order of reading. A route belongs to the first that fits. */
export const ROUTE_GROUPS = [
  {
    name: 'Round trip',
    description: 'Swap values for tokens before the model, and give them back after it.',
    paths: /^\/v1\/(transform|rehydrate)(\/stream)?$|^\/v1\/batch\/transform$/,
  },
  { name: 'Files', description: 'Documents and images in, the same kind of file out.', paths: /\/(file|image)$/ },
  { name: 'Detection', description: 'Look at a text without changing it.', paths: /\/(detect|guard)$/ },
  { name: 'Policies', description: 'List, question, check and try policies.', paths: /polic|^\/v1\/draft\// },
  { name: 'Proxy', description: 'The round trip around a call to OpenAI or Anthropic.', paths: /^\/proxy\// },
  { name: 'RAG', description: 'Questions over documents, with no value in the index.', paths: /^\/v1\/rag\// },
  { name: 'Custom entities', description: "A tenant's own identifiers.", paths: /^\/v1\/entities/ },
  { name: 'Revocation', description: 'Stop a value from ever coming back.', paths: /\/revo(ke|cations)/ },
  { name: 'Redact dialect', description: 'The peyeeye wire format.', paths: /^\/v1\/(redact|sessions)/ },
  { name: 'Operations', description: 'Health, metrics and what the server can do.', paths: /^\// },
] as const;

export const groupOf = (url: string): string => ROUTE_GROUPS.find(({ paths }) => paths.test(url))!.name;

export interface DeclaredRoute {
  readonly method: string;
  readonly url: string;
  readonly spec: RouteSpec;
}

const PATH_PARAMETER = /:(\w+)/g;

const SECURITY_SCHEMES = {
  apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
  bearer: { type: 'http', scheme: 'bearer', description: 'An API key or a JWT.' },
};

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'Makes a retry safe. The same key with another body is a 409.',
  schema: Type.String({ minLength: 1, maxLength: MAX_IDEMPOTENCY_KEY_LENGTH }),
};

/** OpenAPI 3.1 cannot describe a sequence, so tools take the schema of an event stream for that of each event. */
const EVENTS = {
  'text/event-stream': { schema: Type.Object({ event: Type.Optional(Type.String()), data: Type.String() }) },
};

function parameters({ method, url, spec }: DeclaredRoute): object[] {
  const { params, query } = spec;
  const inPath = [...url.matchAll(PATH_PARAMETER)].map(([, name]) => ({
    ...{ name, in: 'path', required: true },
    schema: params?.properties[name!] ?? Type.String(),
  }));
  const inQuery = Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    ...{ name, in: 'query', required: query?.required?.includes(name) ?? false },
    schema,
  }));
  return [...inPath, ...inQuery, ...(method === 'POST' && routeKind(spec) ? [IDEMPOTENCY_KEY] : [])];
}

function requestBody({ url, spec }: DeclaredRoute): object | undefined {
  const { request, upload } = spec;
  if (!request && !upload) return undefined;
  const file = Type.String({ format: 'binary', description: 'Its kind is told from its content.' });
  const declared = typeof spec.example === 'function' ? spec.example(url) : spec.example;
  const example = declared ?? (request?.examples as object[] | undefined)?.[0];
  const form = upload && {
    'multipart/form-data': { schema: Closed({ file, ...upload.properties }), ...(!request && { example }) },
  };
  return { required: true, content: { ...(request && { 'application/json': { schema: request, example } }), ...form } };
}

function replies({ response, produces, mayStream }: RouteSpec): object | undefined {
  if (produces === 'text/event-stream') return EVENTS;
  if (produces) return { [produces]: { schema: Type.String() } };
  return response && { 'application/json': { schema: response }, ...(mayStream && EVENTS) };
}

function operation(route: DeclaredRoute): object {
  const { method, url, spec } = route;
  const words = url.match(/[a-z]+(?!\d)/g) ?? [];
  const scopes = scopesOf(spec);
  return {
    operationId: [method.toLowerCase(), ...words].join('_'),
    tags: [groupOf(url)],
    summary: spec.summary,
    'x-scope': spec.scope,
    security: scopes.length > 0 ? Object.keys(SECURITY_SCHEMES).map((scheme) => ({ [scheme]: scopes })) : [],
    parameters: parameters(route),
    requestBody: requestBody(route),
    responses: {
      [spec.status ?? 200]: { description: 'Success.', content: replies(spec) },
      default: {
        description: 'An error.',
        content: { 'application/json': { schema: (spec.errors ?? STANDARD_ERRORS).schema } },
      },
    },
  };
}

/** The routes of the running app, and the OpenAPI document that follows from them. */
export class RouteTable {
  readonly routes: DeclaredRoute[] = [];

  /** Call it before the routes are added. */
  watch(fastify: FastifyInstance): void {
    fastify.addHook('onRoute', ({ method, url, config }) => {
      if (!config?.spec || config.spec.isPage || method === 'HEAD') return;
      this.routes.push({ method: String(method), url, spec: config.spec });
    });
  }

  openApi(): object {
    const paths: Record<string, Record<string, object>> = {};
    for (const route of this.routes) {
      (paths[route.url.replace(PATH_PARAMETER, '{$1}')] ??= {})[route.method.toLowerCase()] = operation(route);
    }
    return {
      openapi: '3.1.0',
      info: {
        title: 'Coatcheck',
        version: packageVersion(),
        license: { name: 'Apache-2.0', identifier: 'Apache-2.0' },
      },
      tags: ROUTE_GROUPS.map(({ name, description }) => ({ name, description })),
      paths,
      components: { schemas: { Error: ErrorResponse }, securitySchemes: SECURITY_SCHEMES },
    };
  }
}
