const text = 'Contact Julia Schneider at julia@firma.de';
const reply = { output: 'Dear {{person:p_001}}', session_id: '<session_id>' };
const chat = { model: '<model>', messages: [{ role: 'user', content: text }] };
const input = { model: '<model>', input: text };
const email = { entity_type: 'email', value: 'ada@example.com' };
const question = { collection: 'tickets', query: 'Who was charged twice?' };
const draft = 'name: draft\nversion: 1.0.0\nextends: default';

/** For the OpenAPI document, by path, where the request's schema has no example. `<name>` is the reader's to fill in. */
export const REQUEST_EXAMPLES: Readonly<Record<string, object>> = {
  '/v1/rehydrate': { ...reply, output_channel: 'customer_email' },
  '/v1/rehydrate/stream': reply,
  '/v1/rehydrate/file': { file: '@reply.txt', session_id: reply.session_id },
  '/v1/transform/stream': { input: text },
  '/v1/transform/file': { file: '@guests.csv' },
  '/v1/transform/image': { file: '@scan.png' },
  '/v1/redact/image': { file: '@scan.png' },
  '/v1/redact/stream': { chunks: ['Write to julia@', 'firma.de'] },
  '/v1/admin/policy/validate': { content: draft },
  '/v1/draft/transform': { draft, input: text },
  '/v1/draft/rehydrate': { draft, output: reply.output, session_state: '<session_state>' },
  '/v1/revoke': email,
  '/v1/revoke/bulk': { entities: [email] },
  '/v1/entities': { id: 'order_ref', pattern: '#A-[0-9]{6}' },
  '/v1/entities/:id': { enabled: false },
  '/v1/entities/test': { pattern: '#A-[0-9]{6}', text: 'Where is #A-884217?' },
  '/v1/rag/query': question,
  '/v1/rag/context': question,
  '/v1/rag/answer': reply,
  '/v1/rag/delete': { collection: 'tickets', document_id: 't-1' },
  '/v1/rag/erase': { ...email, dry_run: true },
  '/proxy/openai/v1/chat/completions': chat,
  '/proxy/openai/v1/completions': { model: '<model>', prompt: text },
  '/proxy/openai/v1/embeddings': input,
  '/proxy/openai/v1/responses': input,
  '/proxy/openai/v1/responses/compact': input,
  '/proxy/openai/v1/responses/input_tokens': input,
  '/proxy/anthropic/v1/messages': { ...chat, max_tokens: 256 },
  '/proxy/anthropic/v1/messages/count_tokens': chat,
};
