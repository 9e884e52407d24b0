import OpenAI from 'openai';
import { keyOf } from '../support/credentials';
import { sse } from '../support/mock-llm';

export const [ADA, BO, CY] = ['ada@example.com', 'bo@example.org', 'cy@example.net'];
export const [E1, E2, E3] = [1, 2, 3].map((n) => `{{email:e_00${n}}}`);

export const clientOf = (server, defaultHeaders = {}, apiKey = keyOf('provider')) =>
  new OpenAI({ baseURL: `${server.url}/proxy/openai/v1`, apiKey, defaultHeaders, maxRetries: 0 });

export const user = (content) => ({ role: 'user', content });

export const chat = (client, messages, more = {}, options = undefined) =>
  client.chat.completions.create({ model: 'm', messages: [messages].flat(), ...more }, options);

export const replyTo = async (...call) => (await chat(...call)).choices[0].message;

/** The error that a call fails with. */
export const failureOf = (call) =>
  call.then(
    () => Promise.reject(new Error('The call did not fail.')),
    (error) => error,
  );

export const completion = (content, more = {}) => ({
  id: 'chat-1',
  object: 'chat.completion',
  choices: [{ index: 0, message: { role: 'assistant', content, ...more }, finish_reason: 'stop' }],
});

export const delta = (content, finish_reason = null) =>
  sse({ object: 'chat.completion.chunk', choices: [{ index: 0, delta: { content }, finish_reason }] });

export const STREAM_END = delta('', 'stop') + sse('[DONE]');

/** A model that says the last message again. */
export const parrot = ({ body }) => ({ json: completion(body.messages.at(-1).content) });

export async function textOf(stream, seen = []) {
  for await (const chunk of await stream) seen.push(chunk.choices[0]?.delta.content ?? '');
  return seen.join('');
}

/** The contents that the provider got last, without the instruction. */
export const lastSent = (mock) =>
  mock.requests
    .at(-1)
    .body.messages.filter(({ role }) => role !== 'system')
    .map(({ content }) => content);
