import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { CoatcheckError, DEFAULT_TENANT, policyDenied, SettingsError } from '../../common';
import type { PolicySource } from '../../engine/policy/policy';
import { PolicyStore } from '../../engine/policy/policy-store';
import { isLocalRequest, needsCredentials, type RateLimit } from '../config/auth.settings';
import { LOGGER, SETTINGS } from '../config/config.module';
import type { Settings } from '../config/settings';
import { scopesOf, type RouteSpec } from '../http/route';
import { ApiKeys, bindingProblems, shortKeyWarnings } from './api-keys';
import { authFailed, presentedCredential, scopeRefusal, type Credential } from './credential';
import type * as Jwt from './jwt-verifier';
import { takeToken } from './rate-limit';

/** The error that refuses a request, if any. It is a promise only where something had to be waited for. */
type Verdict = Error | undefined | Promise<Error | undefined>;

type Gate = (request: FastifyRequest, reply: FastifyReply, spec: RouteSpec | undefined) => Verdict;

const undeclaredRefusal = (request: FastifyRequest): Error | undefined =>
  request.is404 ? undefined : policyDenied('This route declares no scope, so it is closed.');

function openGate(isOpenToAll = false): Gate {
  return (request, _reply, spec) => {
    if (isOpenToAll || isLocalRequest(request.headers)) return spec ? undefined : undeclaredRefusal(request);
    return policyDenied('With no auth set up, only a loopback Host and Origin are served.');
  };
}

async function rateRefusal(id: string, limit: RateLimit, reply: FastifyReply): Promise<Error | undefined> {
  const { per_second: perSecond, burst = Math.ceil(perSecond) } = limit;
  const { remaining, retryAfterSeconds } = await takeToken(id, perSecond, burst);
  reply.header('x-ratelimit-limit', burst).header('x-ratelimit-remaining', remaining);
  if (retryAfterSeconds === undefined) return undefined;
  const message = `This credential is past its rate limit of ${perSecond} a second.`;
  return new CoatcheckError('GUARDAI_RATE_LIMITED', message, { retryAfterSeconds });
}

function admit(credential: Credential, ...[request, reply, spec]: Parameters<Gate>): Verdict {
  const { id, name, tenant, policies, channels, rateLimit } = credential;
  request.caller = { tenant, credential: name, requestId: request.id, policies, channels };
  request.credentialId = id;
  const refusal = spec ? scopeRefusal(credential, scopesOf(spec)) : undeclaredRefusal(request);
  return rateLimit ? rateRefusal(id, rateLimit, reply).then((limited) => limited ?? refusal) : refusal;
}

function challenge(reply: FastifyReply, error: Error, wasPresented = true): Error {
  reply.header('www-authenticate', `Bearer realm="coatcheck"${wasPresented ? ', error="invalid_token"' : ''}`);
  return error;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a server without JWTs is spared their libraries
const loadJwt = (): typeof Jwt => require('./jwt-verifier') as typeof Jwt;

function credentialGate(settings: Settings, policies: PolicySource, log: Logger): Gate {
  const { api_keys: keySettings = [], jwt } = settings.auth;
  const problems = bindingProblems(keySettings, policies);
  if (problems.length > 0) throw new SettingsError(problems.join('\n'));
  for (const warning of shortKeyWarnings(keySettings)) log.warn(warning);
  const keys = new ApiKeys(keySettings);
  const tokens = jwt && new (loadJwt().JwtVerifier)(jwt, (message) => log.warn(message));

  return (request, reply, spec) => {
    if (spec?.scope === 'public') return undefined;
    const presented = (spec?.credential ?? presentedCredential)(request.headers, settings);
    if (!presented)
      return challenge(reply, authFailed('Send a credential, as X-API-Key or Authorization: Bearer.'), false);
    const credential = keys.find(presented);
    if (credential) return admit(credential, request, reply, spec);
    if (!tokens) return challenge(reply, authFailed('The credential is not valid.'));
    return tokens.verify(presented).then(
      (verified) => admit(verified, request, reply, spec),
      (error: unknown) => challenge(reply, error as Error),
    );
  };
}

/** Decides who may call a route. As a Fastify hook it runs before the body is read, which a Nest guard would not. */
@Injectable()
export class AccessControl implements OnModuleInit {
  private readonly gate: Gate;

  constructor(
    private readonly host: HttpAdapterHost,
    @Inject(SETTINGS) settings: Settings,
    policies: PolicyStore,
    @Inject(LOGGER) log: Logger,
  ) {
    const { auth } = settings;
    this.gate = needsCredentials(auth) ? credentialGate(settings, policies, log) : openGate(auth.disabled);
  }

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    fastify.decorateRequest('caller');
    fastify.decorateRequest('credentialId', 'anonymous');
    fastify.addHook('onRequest', (request, reply, done) => {
      reply.header('x-request-id', request.id);
      request.caller = { tenant: DEFAULT_TENANT, requestId: request.id };
      const verdict = this.gate(request, reply, request.routeOptions.config.spec);
      if (verdict instanceof Promise) verdict.then(done, done);
      else done(verdict);
    });
  }
}
