import { errorCodes, type FastifyInstance } from 'fastify';
import { stringifyJson } from '../../../common/json/exact-json';
import type { Services } from '../../services';
import { readOrSetAside } from '../../workers/long-bodies';
import { NdjsonUpload } from './ndjson-upload';
import { assertNotCompressed } from './parse-body';

/** Reads and writes JSON so that long numbers keep their digits. */
export function useJsonBodies(fastify: FastifyInstance, services: Services): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, body: Buffer, done) => {
    let parsed: unknown;
    try {
      assertNotCompressed(request.headers['content-encoding']);
      parsed = readOrSetAside(request, body, services);
    } catch (error) {
      done(error as Error);
      return;
    }
    done(null, parsed);
  });
  fastify.addContentTypeParser('application/x-ndjson', (request, _payload, done) => {
    try {
      if (!request.routeOptions.url?.endsWith('/stream')) throw new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
      assertNotCompressed(request.headers['content-encoding']);
    } catch (error) {
      done(error as Error);
      return;
    }
    done(null, new NdjsonUpload(request.raw, services.settings.limits));
  });
  fastify.setReplySerializer(stringifyJson);
}
