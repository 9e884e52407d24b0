import type { Mount } from '.';
import { invalidInput, type CoatcheckError } from '../../common/errors';
import type { ProviderName } from './provider';

const ERROR_TYPES: Readonly<Record<number, string>> = {
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
  504: 'timeout_error',
};

interface Failure {
  readonly status: number;
  readonly message: string;
  readonly code: string;
}

/** The shape in which the provider's own clients expect an error. */
export function providerError(provider: ProviderName, { status, message, code }: Failure, requestId?: string): object {
  const type = ERROR_TYPES[status] ?? (status < 500 ? 'invalid_request_error' : 'api_error');
  return provider === 'openai'
    ? { error: { message, type, param: null, code } }
    : { type: 'error', error: { type, message, code }, request_id: requestId };
}

/** The same request would be refused again. */
export const isRefusal = ({ status }: CoatcheckError): boolean => status < 500 && status !== 429;

export function notServed({ base, endpoints, models }: Mount): CoatcheckError {
  const served = `POST ${Object.keys(endpoints).join(', ')} and GET ${models}`;
  return invalidInput(`Coatcheck cannot inspect this path or method. Below ${base}, it serves ${served}.`);
}
