import { errorType, EXAMPLE_CHAT, fieldIn, MODEL_ID, type Provider } from '../provider';
import { countTokens, messages } from './messages';

// Anthropic demands a bound. Every one of its models takes this one.
const MAX_ANSWER_TOKENS = 4096;
const LIFECYCLE = /^(?:active|deprecated|retired)$/;

export const anthropic: Provider<'anthropic'> = {
  name: 'anthropic',
  mount: '/proxy/anthropic',
  endpoints: {
    '/v1/messages': { ...messages, example: { ...EXAMPLE_CHAT, max_tokens: 256 } },
    '/v1/messages/count_tokens': { ...countTokens, example: EXAMPLE_CHAT },
  },
  modelsPath: '/v1/models',
  key: { header: 'x-api-key', prefix: '' },
  requestHeaders: ['anthropic-version', 'anthropic-beta', 'anthropic-workspace-id', 'anthropic-user-profile-id'],
  responseHeaders: /^(?:request-id|anthropic-ratelimit-[\w-]+)$/,
  query: {
    beta: /^(?:true|false)$/,
    limit: /^\d{1,4}$/,
    after_id: MODEL_ID,
    before_id: MODEL_ID,
    lifecycle: LIFECYCLE,
    'lifecycle[]': LIFECYCLE,
    workspace_id: /^wrkspc_\w{1,64}$/,
  },
  chat: {
    path: '/v1/messages',
    headers: { 'anthropic-version': '2023-06-01' },
    request: ({ system, user }) => ({
      max_tokens: MAX_ANSWER_TOKENS,
      system,
      messages: [{ role: 'user', content: user }],
    }),
    contentOf: (response) => fieldIn(response, 'content'),
  },
  errorBody: ({ status, message, code }, requestId) => ({
    type: 'error',
    error: { type: errorType(status), message, code },
    request_id: requestId,
  }),
};
