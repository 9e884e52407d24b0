import type { FastifyInstance } from 'fastify';
import { isLocalRequest } from '../auth/loopback';
import { UNRESTRICTED_CALLER } from '../caller';
import type { Settings } from '../config/settings';
import { policyDenied } from '../errors';

/** Runs before the body is read, so a refused caller costs next to nothing. */
export function useRequestHook(fastify: FastifyInstance, { auth }: Settings): void {
  fastify.decorateRequest('caller');
  fastify.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    request.caller = UNRESTRICTED_CALLER;
    if (auth.disabled || isLocalRequest(request.headers)) done();
    else done(policyDenied('With no auth set up, only a loopback Host and Origin are served.'));
  });
}
