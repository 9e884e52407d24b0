import { CoatcheckError } from '../../common/errors';
import { DEFAULT_LIMITS } from '../../common/limits';
import { BatchDetectRequest, BatchTransformRequest } from '../../engine/batch/batch.schema';
import { EvaluateRequest } from '../../engine/inspect/inspect.schema';
import { RehydrateRequest } from '../../engine/rehydrate/rehydrate.schema';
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
