import type { FastifyReply } from 'fastify';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { badRequest } from '../../common';
import { formatSse, type SseEvent } from '../providers/upstream/upstream-reply';

const KEEP_ALIVE_MS = 15_000;

const SSE_HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-cache, no-transform',
  // Otherwise nginx gathers the events.
  'x-accel-buffering': 'no',
};

/** Takes a reply over, and answers with Server-Sent Events. */
export class EventStream {
  /** Aborts when the client leaves before the end. */
  readonly signal: AbortSignal;
  private readonly response: ServerResponse;
  private readonly keepAlive: NodeJS.Timeout;

  constructor(reply: FastifyReply, headers: OutgoingHttpHeaders = {}) {
    const response = (this.response = reply.hijack().raw);
    const leaving = new AbortController();
    this.signal = leaving.signal;
    this.keepAlive = setInterval(() => {
      if (!response.writableNeedDrain) response.write(': keep-alive\n\n');
    }, KEEP_ALIVE_MS);
    const onClose = (): void => {
      clearInterval(this.keepAlive);
      if (!response.writableFinished) leaving.abort();
    };
    if (response.destroyed) onClose();
    else response.once('close', onClose);
    const all = { ...(reply.getHeaders() as OutgoingHttpHeaders), ...headers, ...SSE_HEADERS };
    response.writeHead(reply.statusCode, all).flushHeaders();
  }

  /** Resolves when the client can take more. Once it has left, events are dropped. */
  async send(event: SseEvent): Promise<void> {
    const { response } = this;
    if (response.destroyed || response.writableEnded || response.write(formatSse(event))) return;
    await new Promise<void>((resolve) => {
      const goOn = (): void => {
        response.off('drain', goOn).off('close', goOn);
        resolve();
      };
      response.on('drain', goOn).on('close', goOn);
    });
  }

  end(): void {
    clearInterval(this.keepAlive);
    this.response.end();
  }
}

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
