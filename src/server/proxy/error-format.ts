import { Type } from '@sinclair/typebox';
import { CoatcheckError, invalidInput } from '../../common';
import type { ErrorFormat } from '../http/error-format';
import type { Provider } from '../providers/provider';

export const ProvidersOwn = Type.Object({}, { additionalProperties: true, description: 'As the provider defines it.' });

/** Errors in the shape that the provider's own clients expect. */
export const providerErrors = (provider: Provider): ErrorFormat => ({
  schema: ProvidersOwn,
  reword(cause, request, { llm }) {
    if (request.is404) {
      const served = `POST ${Object.keys(provider.endpoints).join(', ')} and GET ${provider.modelsPath}`;
      return invalidInput(
        `Coatcheck cannot inspect this path or method. Below ${provider.mount}, it serves ${served}.`,
      );
    }
    if (!(cause instanceof CoatcheckError) || cause.code !== 'GUARDAI_AUTH_FAILED') return cause;
    // The proxy takes its credential from another place than other routes do.
    const place = llm?.[provider.name]?.api_key === undefined ? 'X-Coatcheck-Key' : "the client's API key";
    return new CoatcheckError(cause.code, `The Coatcheck credential is missing or not valid. Send it as ${place}.`);
  },
  respond(error, requestId) {
    const { status } = error;
    const wouldFailAgain = status < 500 && status !== 429;
    const headers = wouldFailAgain ? { 'x-should-retry': 'false' } : undefined;
    return { status, body: provider.errorBody(error, requestId), headers };
  },
});
