import type { ServerResponse } from 'node:http';
import { isUint8Array } from 'node:util/types';
import { holdJson } from './hold-json';
import { isJsonBody, ResponseRedactor } from './response-redactor';
import type { RedactResponsesOptions } from './types';

type Response = ServerResponse & { send?: (body?: unknown) => unknown };

/** Express middleware that redacts the JSON responses of all that comes after it. */
export function expressRedact(
  options?: RedactResponsesOptions,
): (request: object, response: object, next: () => void) => void {
  const redactor = new ResponseRedactor(options);
  return (_request, given, next) => {
    const response = given as Response;
    const send = response.send?.bind(response);
    let isRedacted = false;
    holdJson(response, redactor, () => isRedacted);

    // `res.json` ends here too. Redacting before `send` lets Express work out the length, the ETag and a 304 itself.
    if (send) {
      response.send = (body) => {
        const isWritten = typeof body === 'string' || isUint8Array(body);
        if (!isWritten || !isJsonBody(body, response.getHeader('content-type'))) return send(body);
        const { bytes, status } = redactor.finish(redactor.newBody().add(body), response, response.statusCode);
        response.statusCode = status;
        isRedacted = true;
        return send(typeof body === 'string' ? bytes.toString() : bytes);
      };
    }
    next();
  };
}
