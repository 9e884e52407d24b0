import type { FastifyReply } from 'fastify';
import { badRequest } from '../../common/errors';

/** For a call to a model, which should not go on with nobody to answer to. */
export function whenClientLeaves({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    if (!raw.writableEnded) controller.abort(badRequest('The client has left.'));
  };
  if (raw.destroyed) abort();
  else raw.once('close', abort);
  return controller.signal;
}
