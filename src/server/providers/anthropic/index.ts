import type { Endpoint } from '../endpoint';
import { countTokens, messages } from './messages';

/** By the path below the provider's base URL. */
export const ANTHROPIC_ENDPOINTS: Record<string, Endpoint> = {
  '/v1/messages': messages,
  '/v1/messages/count_tokens': countTokens,
};
