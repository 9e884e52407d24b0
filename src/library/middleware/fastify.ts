import type { FastifyInstance, FastifyReply } from 'fastify';
import { isUint8Array } from 'node:util/types';
import { isJsonBody, isJsonType, ResponseRedactor } from './response-redactor';
import type { RedactResponsesOptions } from './types';

const isFetchResponse = (payload: unknown): payload is Response =>
  Object.prototype.toString.call(payload) === '[object Response]';

/** Fastify would copy these only after the hooks. */
function adopt(response: Response, reply: FastifyReply): unknown {
  reply.code(response.status);
  for (const [name, value] of response.headers) reply.header(name, value);
  return response.body;
}

async function redacted(redactor: ResponseRedactor, reply: FastifyReply, given: unknown): Promise<unknown> {
  const type = (isFetchResponse(given) && given.headers.get('content-type')) || reply.getHeader('content-type');
  if (isFetchResponse(given) ? !isJsonType(type) : !isJsonBody(given, type)) return given;
  const payload = isFetchResponse(given) ? adopt(given, reply) : given;
  if (payload === undefined || payload === null) return payload;

  const body = redactor.newBody();
  if (typeof payload === 'string' || isUint8Array(payload)) body.add(payload);
  else for await (const chunk of payload as AsyncIterable<Uint8Array>) if (body.add(chunk).isTooLarge) break;
  const headers = {
    getHeader: (name: string) => reply.getHeader(name),
    setHeader: (name: string, value: string) => reply.header(name, value),
    removeHeader: (name: string) => reply.removeHeader(name),
  };
  const { bytes, status } = redactor.finish(body, headers, reply.statusCode);
  reply.code(status);
  return typeof payload === 'string' ? bytes.toString() : bytes;
}

/** A Fastify plugin that redacts the JSON responses of the scope in which it is registered. */
export function fastifyRedact(app: object, options: RedactResponsesOptions): Promise<void> {
  return new Promise((resolve) => {
    const redactor = new ResponseRedactor(options);
    (app as FastifyInstance).addHook('onSend', (_request, reply, payload) => redacted(redactor, reply, payload));
    resolve();
  });
}

// Without it, the hook would apply only to routes that the plugin itself adds.
Object.assign(fastifyRedact, { [Symbol.for('skip-override')]: true });
