import type { Endpoint } from '../endpoint';
import { chatCompletions } from './chat';
import { completions, embeddings } from './plain-text';
import { compact, inputTokens, responses } from './responses';

/** By the path below the provider's base URL. */
export const OPENAI_ENDPOINTS: Record<string, Endpoint> = {
  '/chat/completions': chatCompletions,
  '/completions': completions,
  '/embeddings': embeddings,
  '/responses': responses,
  '/responses/compact': compact,
  '/responses/input_tokens': inputTokens,
};
