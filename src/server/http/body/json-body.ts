import { errorCodes, type FastifyInstance, type FastifyRequest } from 'fastify';
import type { Limits } from '../../../common';
import { stringifyJson } from '../../../common/json/exact-json';
import { NdjsonUpload } from './ndjson-upload';
import { assertNotCompressed } from './parse-body';

/** Reads and writes JSON so that long numbers keep their digits. */
export function useJsonBodies(
  fastify: FastifyInstance,
  limits: Limits,
  read: (request: FastifyRequest, body: Buffer) => unknown,
): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, body: Buffer, done) => {
    let parsed: unknown;
    try {
      assertNotCompressed(request.headers['content-encoding']);
      parsed = read(request, body);
    } catch (error) {
      done(error as Error);
      return;
    }
    done(null, parsed);
  });
  fastify.addContentTypeParser('application/x-ndjson', (request, _payload, done) => {
    try {
      if (request.routeOptions.config.spec?.produces !== 'text/event-stream')
        throw new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
      assertNotCompressed(request.headers['content-encoding']);
    } catch (error) {
      done(error as Error);
      return;
    }
    done(null, new NdjsonUpload(request.raw, limits));
  });
  fastify.setReplySerializer(stringifyJson);
}
