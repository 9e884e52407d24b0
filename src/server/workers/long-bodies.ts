import type { FastifyInstance, FastifyReply, FastifyRequest, preHandlerHookHandler } from 'fastify';
import type { Limits } from '../../common';
import { parseJsonBody } from '../http/body/parse-body';
import type { LongCalls } from './long-calls';
import { LONG_ROUTES } from './routes';

const longBodies = new WeakMap<FastifyRequest, Buffer>();

const hasKey = ({ headers }: FastifyRequest): boolean => headers['idempotency-key'] !== undefined;

/** Reads a JSON body, unless another thread is going to. An Idempotency-Key needs it read here too. */
export function readOrSetAside(request: FastifyRequest, body: Buffer, limits: Limits, longCalls?: LongCalls): unknown {
  const isLong = body.length > limits.inline_body_bytes && longCalls;
  if (!isLong || !Object.hasOwn(LONG_ROUTES, request.routeOptions.url ?? '')) {
    return parseJsonBody(body, limits);
  }
  longBodies.set(request, body);
  return hasKey(request) ? parseJsonBody(body, limits) : {};
}

/** Add it after the hooks that may refuse or replay a call. */
export function useLongBodies(fastify: FastifyInstance, limits: Limits, longCalls?: LongCalls): void {
  async function serve(request: FastifyRequest, reply: FastifyReply, body: Buffer): Promise<boolean> {
    const json = await longCalls!.serve(request.routeOptions.url!, request.caller, body);
    if (json) {
      // A response that may be replayed is needed as text.
      reply.type('application/json; charset=utf-8').send(hasKey(request) ? json.toString() : json);
      return true;
    }
    // The stand-in must not decide the dialect of an error.
    request.body = undefined;
    request.body = parseJsonBody(body, limits);
    return false;
  }

  const handOver: preHandlerHookHandler = (request, reply, done) => {
    const body = longBodies.get(request);
    if (!body) done();
    else serve(request, reply, body).then((isServed) => isServed || done(), done);
  };

  fastify.addHook('onRoute', (route) => {
    if (Object.hasOwn(LONG_ROUTES, route.url)) route.preHandler = [route.preHandler ?? [], handOver].flat();
  });
}
