import type { ExecutionContext } from '@nestjs/common';
import { applyDecorators, createParamDecorator, Delete, Get, HttpCode, Patch, Post } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { TObject, TSchema } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../../common';
import type { SessionReference } from '../../engine/session/sessions';
import type { Scope } from '../config/scopes';
import type { Settings } from '../config/settings';
import type { ErrorFormat } from './error-format';

const METHODS = { GET: Get, POST: Post, PATCH: Patch, DELETE: Delete };

/**
 * - `tokenizes`: whether it is stateless shows only in its response, so nothing is written before that.
 * - `restores`: its response is never kept, so that no replay outlives a revocation.
 * - `retrieves`: nor is this one's, so that no replay outlives a deleted document or an erased value. Nor is an image.
 * - `inspects`: it is stateless, and its response quotes values.
 * - `changes`: it may change stored data, so only one of all nodes may run it.
 */
export type RouteKind = 'tokenizes' | 'restores' | 'retrieves' | 'inspects' | 'changes';

/** All that is declared of a route, for access control and for the OpenAPI document. */
export interface RouteSpec {
  readonly scope: Scope | 'public';
  /** Needed as well as `scope`. */
  readonly alsoNeeds?: Scope;
  /** Reads the key or token, for a route that does not take it from `X-API-Key` or `Authorization`. */
  readonly credential?: (headers: FastifyRequest['headers'], settings: Settings) => string | undefined;
  readonly summary: string;
  /** It serves browsers, and is left out of the OpenAPI document. */
  readonly isPage?: true;
  /** How it treats an Idempotency-Key, where that does not follow from its scope. */
  readonly idempotency?: RouteKind | 'none';
  /** For a route whose request and response name their session in a field `session`. */
  readonly sessionNamed?: (name: string) => SessionReference;
  /** The path's `:names`. One that is left out is text. */
  readonly params?: TObject;
  readonly query?: TObject;
  readonly request?: TSchema;
  /** It takes multipart/form-data: `file`, and these fields. */
  readonly upload?: TObject;
  readonly response?: TSchema;
  readonly errors?: ErrorFormat;
  /** Of a request, where its schema has none. `<name>` is the reader's to fill in. */
  readonly example?: Record<string, unknown> | ((url: string) => object);
  /** For a reply with no body. */
  readonly status?: 204;
  /** The media type of a reply that is not JSON. */
  readonly produces?: string;
  /** It answers with events in the place of JSON, if the request asks for that. */
  readonly mayStream?: true;
}

export const scopesOf = ({ scope, alsoNeeds }: RouteSpec): Scope[] =>
  scope === 'public' ? [] : alsoNeeds ? [scope, alsoNeeds] : [scope];

declare module 'fastify' {
  interface FastifyContextConfig {
    spec?: RouteSpec;
  }
  interface FastifyRequest {
    caller: Caller;
    /** Stable for one credential and its tenant. What is private to a credential is filed under it. */
    credentialId: string;
  }
}

/** The spec goes into Fastify's route config, where hooks can read it: far cheaper than Nest guards and interceptors. */
export const Route = (method: keyof typeof METHODS, path: string | string[], spec: RouteSpec): MethodDecorator =>
  applyDecorators(METHODS[method](path), HttpCode(spec.status ?? 200), RouteConfig({ spec }));

export const CurrentCaller = createParamDecorator(
  (_data: unknown, context: ExecutionContext): Caller => context.getArgByIndex<FastifyRequest>(0).caller,
);
