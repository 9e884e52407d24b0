import type { FastifyInstance, FastifyReply, FastifyRequest, onSendHookHandler, preHandlerHookHandler } from 'fastify';
import { invalidInput } from '../../../common';
import { stringifyJson } from '../../../common/json/exact-json';
import { isRecord } from '../../../common/validation/request-checker';
import type { Sessions } from '../../../engine/session/sessions';
import type { Database } from '../../storage/database';
import type { RouteKind } from '../route';
import { KeyedCalls, type KeyedCall } from './idempotency-calls';
import { routeKind } from './idempotency-terms';

export const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

const HEADER = 'idempotency-key';
const REPLAYED = 'idempotent-replayed';

const asksForStream = ({ body, routeOptions }: FastifyRequest): boolean =>
  routeOptions.config.spec?.mayStream === true && isRecord(body) && body.stream === true;

function keyedCallOf(request: FastifyRequest, kind: RouteKind, database: Database): KeyedCall {
  const { headers, credentialId, url, body, id: owner } = request;
  const key = String(headers[HEADER]);
  if (key === '' || key.length > MAX_IDEMPOTENCY_KEY_LENGTH) {
    throw invalidInput(`Idempotency-Key must have 1 to ${MAX_IDEMPOTENCY_KEY_LENGTH} characters.`);
  }
  const id = database.key.hash(['idempotency', credentialId, key]).toString('base64');
  const fingerprint = database.key.hash(['idempotency body', id, url, stringifyJson(body ?? null)]).toString('base64');
  const text = (name: string): string | undefined =>
    isRecord(body) && typeof body[name] === 'string' ? body[name] : undefined;
  const [name, { sessionNamed }] = [text('session'), request.routeOptions.config.spec!];
  const named = name === undefined ? undefined : sessionNamed?.(name);
  const session = named ?? { session_id: text('session_id'), session_state: text('session_state') };
  return { id, fingerprint, owner, kind, session, sessionNamed, tenant: request.caller.tenant };
}

/** Adds `Idempotency-Key` to every POST route that does not stream. A request without it pays two header look-ups. */
export function useIdempotency(
  fastify: FastifyInstance,
  database: Database,
  sessions: Sessions,
  ttlSeconds: number,
): void {
  const calls = new KeyedCalls(database, sessions, ttlSeconds);
  const running = new WeakMap<FastifyRequest, KeyedCall>();

  async function earlierResponse(request: FastifyRequest, kind: RouteKind): Promise<string | undefined> {
    const call = keyedCallOf(request, kind, database);
    const next = await calls.begin(call);
    if (next === 'run') running.set(request, call);
    return typeof next === 'object' ? next.answer : undefined;
  }

  async function finalResponse(call: KeyedCall, reply: FastifyReply, payload: unknown): Promise<unknown> {
    // An image has no session, and only its key is remembered.
    const json = call.kind === 'retrieves' && Buffer.isBuffer(payload) ? '{}' : payload;
    if (reply.statusCode !== 200 || typeof json !== 'string') return calls.abandon(call).then(() => payload);
    try {
      const earlier = await calls.finish(call, json);
      if (earlier !== undefined) reply.header(REPLAYED, 'true');
      return earlier ?? payload;
    } catch (error) {
      await calls.abandon(call);
      throw error;
    }
  }

  const replay =
    (kind: RouteKind): preHandlerHookHandler =>
    (request, reply, done) => {
      if (request.headers[HEADER] === undefined || asksForStream(request)) {
        done();
        return;
      }
      earlierResponse(request, kind).then((answer) => {
        if (answer === undefined) done();
        // As bytes, so that no serializer touches it.
        else reply.header(REPLAYED, 'true').type('application/json; charset=utf-8').send(Buffer.from(answer));
      }, done);
    };

  const remember: onSendHookHandler = (request, reply, payload, done) => {
    const call = request.headers[HEADER] === undefined ? undefined : running.get(request);
    if (!call) {
      done(null, payload);
      return;
    }
    running.delete(request);
    finalResponse(call, reply, payload).then((answer) => done(null, answer), done);
  };

  fastify.addHook('onRoute', (route) => {
    const kind = route.method === 'POST' && route.config?.spec && routeKind(route.config.spec);
    if (!kind) return;
    route.preHandler = [route.preHandler ?? [], replay(kind)].flat();
    route.onSend = [route.onSend ?? [], remember].flat();
  });
}
