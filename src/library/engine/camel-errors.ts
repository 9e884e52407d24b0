import { BatchDetectRequest, BatchTransformRequest } from '../../batch/batch.schema';
import { CoatcheckError } from '../../errors';
import { EvaluateRequest } from '../../inspect/inspect.schema';
import { DEFAULT_LIMITS } from '../../limits';
import { RehydrateRequest } from '../../rehydrate/rehydrate.schema';
import { camelName } from './camel-case';

const FIELDS = new Set([
  ...[BatchTransformRequest, BatchDetectRequest, EvaluateRequest, RehydrateRequest].flatMap(({ properties }) =>
    Object.keys(properties),
  ),
  ...Object.keys(EvaluateRequest.properties.context.properties),
  ...Object.keys(DEFAULT_LIMITS),
]);

/** Fields get the name that the caller wrote. Types, channels and tokens, such as `credit_card`, keep theirs. */
export const camelMessage = (message: string): string =>
  message
    .replace('session.max_ttl_seconds', 'maxTtlSeconds')
    .replace(/^\w+(?= is not a known field)/, camelName)
    .replace(/\b[a-z]+(?:_[a-z]+)+\b/g, (name) => (FIELDS.has(name) ? camelName(name) : name));

export function camelError(error: unknown): unknown {
  if (!(error instanceof CoatcheckError)) return error;
  const { code, message, details, retryAfterSeconds } = error;
  return new CoatcheckError(code, camelMessage(message), { details, retryAfterSeconds });
}
