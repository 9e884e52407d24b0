import { errorType, EXAMPLE_CHAT, EXAMPLE_TEXT, fieldIn, type Provider } from '../provider';
import { chatCompletions } from './chat';
import { completions, embeddings } from './plain-text';
import { compact, inputTokens, responses } from './responses';

const example = { model: '<model>', input: EXAMPLE_TEXT };

export const openai: Provider<'openai'> = {
  name: 'openai',
  mount: '/proxy/openai/v1',
  endpoints: {
    '/chat/completions': { ...chatCompletions, example: EXAMPLE_CHAT },
    '/completions': { ...completions, example: { model: '<model>', prompt: EXAMPLE_TEXT } },
    '/embeddings': { ...embeddings, example },
    '/responses': { ...responses, example },
    '/responses/compact': { ...compact, example },
    '/responses/input_tokens': { ...inputTokens, example },
  },
  modelsPath: '/models',
  key: { header: 'authorization', prefix: 'Bearer ' },
  requestHeaders: ['openai-organization', 'openai-project', 'openai-beta'],
  responseHeaders: /^(?:x-request-id|x-ratelimit-[\w-]+)$/,
  query: { 'api-version': /^(?:\d{4}-\d\d-\d\d(?:-preview)?|preview|latest|v\d)$/ },
  chat: {
    path: '/chat/completions',
    request: ({ system, user }) => ({
      messages: [
        { role: 'system', content: system },
        { role: 'user', content: user },
      ],
    }),
    contentOf(response) {
      const choices = fieldIn(response, 'choices');
      const message = fieldIn(Array.isArray(choices) ? choices[0] : undefined, 'message');
      return fieldIn(message, 'content') ?? fieldIn(message, 'refusal');
    },
  },
  errorBody: ({ status, message, code }) => ({ error: { message, type: errorType(status), param: null, code } }),
};
