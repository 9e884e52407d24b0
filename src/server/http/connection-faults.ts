import type { FastifyInstance } from 'fastify';
import { randomUUID } from 'node:crypto';
import { maxHeaderSize, STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { badRequest, CoatcheckError, type Limits } from '../../common';
import type { Telemetry } from '../telemetry/telemetry';
import { uploadOn } from './body/ndjson-upload';
import { LINGER_MS } from './early-reply';
import { errorBody } from './error-format';
import { reportRefusal } from './request-telemetry';

const TIMED_OUT = 'ERR_HTTP_REQUEST_TIMEOUT';
const TIMEOUT_CHECK_MS = 1000;

function errorFor(fault: string | undefined, requestMs: number): CoatcheckError {
  if (fault === TIMED_OUT) return badRequest(`The request did not arrive within ${requestMs} ms (limits.request_ms).`);
  if (fault === 'HPE_INVALID_EOF_STATE') return badRequest('The request ended before it was complete.');
  if (fault !== 'HPE_HEADER_OVERFLOW') return badRequest('The request is not valid HTTP/1.1.');
  const message = `The size of the URL and headers in bytes is past the limit of ${maxHeaderSize}.`;
  return new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', message);
}

function rawResponse(error: CoatcheckError, requestId: string): string {
  const body = JSON.stringify(errorBody(error, requestId));
  return [
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}`,
    'content-type: application/json; charset=utf-8',
    `content-length: ${Buffer.byteLength(body)}`,
    `x-request-id: ${requestId}`,
    'connection: close',
    '',
    body,
  ].join('\r\n');
}

/** Node keeps the response that is under way on its socket. */
type HttpSocket = Duplex & { _httpMessage?: ServerResponse | null };

/** Limits the time that a request may take to arrive, and gives the one error shape to what Node itself refuses. */
export function useConnectionFaults(fastify: FastifyInstance, { request_ms }: Limits, telemetry: Telemetry): void {
  const server = Object.assign(fastify.server, {
    requestTimeout: request_ms,
    headersTimeout: request_ms,
    connectionsCheckingInterval: Math.min(TIMEOUT_CHECK_MS, request_ms),
    // Node's own refusal has no body, so the hook below stands in for it.
    requireHostHeader: false,
  });
  fastify.addHook('onRequest', ({ raw }, _reply, done) => {
    const lacksHost = raw.headers.host === undefined && raw.httpVersion === '1.1';
    done(lacksHost ? badRequest('The Host header is missing.') : undefined);
  });
  // An unknown Expect header may be ignored.
  server.on('checkExpectation', (request, response) => server.emit('request', request, response));

  server.removeAllListeners('clientError').on('clientError', (fault: NodeJS.ErrnoException, socket: HttpSocket) => {
    // The parser repeats its error for all that follows.
    if (socket.writableEnded) return;
    const upload = uploadOn(socket);
    // A stream's upload may take any time, and its response can carry an error.
    if (upload && socket.writable) {
      if (fault.code !== TIMED_OUT) upload.fail(errorFor(fault.code, request_ms));
      return;
    }
    if (!socket.writable || socket._httpMessage?.headersSent) return void socket.destroy();
    const error = errorFor(fault.code, request_ms);
    const id = randomUUID();
    socket.end(rawResponse(error, id));
    // A late request must not run once it has been refused. After any other fault, the parser takes nothing more.
    if (fault.code === TIMED_OUT) socket.destroy();
    else setTimeout(() => socket.destroy(), LINGER_MS).unref();
    reportRefusal(telemetry, socket, id, error);
  });
}
