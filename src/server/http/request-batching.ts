import type { FastifyInstance } from 'fastify';

/**
 * Starts the handlers of all requests that arrived in one turn of the event loop together. They then pass through each
 * step side by side, which keeps that step's code in the processor's cache, and their responses leave in one burst.
 */
export function useRequestBatching(fastify: FastifyInstance): void {
  let waiting: (() => void)[] = [];
  const startAll = (): void => {
    const ready = waiting;
    waiting = [];
    for (const start of ready) start();
  };
  fastify.addHook('preValidation', (_request, _reply, done) => {
    if (waiting.push(done) === 1) setImmediate(startAll);
  });
}
