import { stringifyJson } from '../../../common/json/exact-json';
import { wordsOf } from '../../../common/text/words';
import { looksGenerated } from '../../../detection/entities/secret/values';
import { findTokens } from '../../../engine/tokens/find-tokens';
import type { ContentRules, JsonObject } from '../endpoint';
import { isObject } from './json';
import { namedRule, shapeOf, type Rule } from './shape';

const RANDOM_HEX =
  /(?<![a-z\d])(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=\d{0,127}[a-f])[\da-f]{16,128})(?![a-z\d])/gi;
const ID_WORDS = new Set(
  wordsOf('user account session device tenant org conversation thread cache salt id uuid hash sha256'),
);
const RANDOM_BASE64 = /^[\w+/-]{22,128}={0,2}$/;
/** What detection takes any random text for. A vendor's key has a type of its own. */
const GUESSED_TYPES = new Set(
  wordsOf('username customer_id session_cookie api_key secret_value solana_private_key person company'),
);

/** Whether an id says nothing of anyone: a UUID, a digest or random bytes, with words such as `user_` around them. */
function isOpaque(id: string, safe: string): boolean {
  const rest = id.replace(RANDOM_HEX, ' ');
  const words = rest.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  if (rest !== id && words.every((word) => ID_WORDS.has(word))) return true;
  const types = findTokens(safe).map(({ type }) => type ?? '');
  const isGuessed = types.length > 0 && types.every((type) => GUESSED_TYPES.has(type));
  // Random base64 has more capitals than a name with a number in it.
  return isGuessed && RANDOM_BASE64.test(id) && looksGenerated(id) && id.replace(/[^A-Z]/g, '').length >= id.length / 8;
}

/**
 * Tokens count up in each conversation, so the ids of all users would reach the provider as one. This undoes that in
 * `safe`, the protected copy of `sent`: an opaque id goes as it is, and a personal one as a keyed hash.
 */
export function withDistinctIds(sent: unknown, safe: unknown, rule: Rule, hash: ContentRules['hashId']): unknown {
  const shape = shapeOf(rule, sent);
  if (shape.isCallerId && typeof safe === 'string' && safe !== sent) {
    const id = typeof sent === 'string' ? sent : stringifyJson(sent);
    return isOpaque(id, safe) ? id : hash(id, safe);
  }
  if (shape.kind !== 'object' || !isObject(sent) || !isObject(safe)) return safe;
  const result: JsonObject = { ...safe };
  for (const key of Object.keys(safe)) {
    const fieldRule = namedRule(shape, key);
    if (fieldRule) result[key] = withDistinctIds(sent[key], safe[key], fieldRule, hash);
  }
  return result;
}
