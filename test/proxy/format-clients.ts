import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import { blocksOf, messageEvents, messageWith } from './anthropic-replies';
import { chatEvents, chatReply, outputOf, responseEvents, responseWith } from './openai-replies';

export const openaiOf = (proxy) => new OpenAI({ baseURL: proxy.openaiUrl, apiKey: 'unused', maxRetries: 0 });
export const anthropicOf = (proxy) => new Anthropic({ baseURL: proxy.anthropicUrl, apiKey: 'unused', maxRetries: 0 });

export const EMAIL = 'ada@example.com';
export const TOKEN = '{{email:e_001}}';

export const AWKWARD = 'Ann "Nan" \\ Roe\nx9';
export const AWKWARD_TOKEN = '{{password:pw_001}}';
/** A message that holds both values. */
export const BOTH = JSON.stringify({ to: EMAIL, password: AWKWARD });

export const POLICIES = {
  'default.yaml': {
    name: 'default',
    version: '1.0.0',
    extends: 'default',
    channel_rules: { user_output: { credit_card: { restore_mode: 'partial' } } },
    tools: { web_fetch: 'log_safe' },
  },
};

const SYSTEM = 'You help the owner of DE89 3704 0044 0532 0130 00.';
const SCHEMA = {
  type: 'object',
  properties: { to: { type: 'string' } },
  required: ['to'],
  additionalProperties: false,
};
const TOOL = { name: 'send', description: 'Sends a message.' };

/** Runs a stream helper, and gives what its deltas add up to beside its final result. */
async function follow(stream, event, deltaOf, final) {
  let deltas = '';
  stream.on(event, (delta) => (deltas += deltaOf(delta)));
  return [await stream[final](), deltas];
}

/**
 * The three conversation formats behind one face. `ask` sends the history through the real client, appends the
 * model's turn as that client gives it, and returns its text and calls.
 */
export const FORMATS = [
  {
    name: 'chat completions',
    path: '/proxy/openai/v1/chat/completions',
    historyField: 'messages',
    whole: chatReply,
    events: chatEvents,
    result: (id, content) => ({ role: 'tool', tool_call_id: id, content }),
    async ask(proxy, history, streams, more = {}) {
      const { completions } = openaiOf(proxy).chat;
      const request = {
        model: 'mock',
        messages: [{ role: 'system', content: SYSTEM }, ...history],
        tools: [{ type: 'function', function: { ...TOOL, parameters: SCHEMA } }],
        ...more,
      };
      const [reply, deltas] = streams
        ? await follow(completions.stream(request), 'content', (delta) => delta, 'finalChatCompletion')
        : [await completions.create(request)];
      const { message } = reply.choices[0];
      history.push(message);
      const calls = (message.tool_calls ?? []).map((call) => ({
        id: call.id,
        input: JSON.parse(call.function.arguments),
      }));
      return { text: message.content ?? '', deltas, calls };
    },
  },
  {
    name: 'Responses',
    path: '/proxy/openai/v1/responses',
    historyField: 'input',
    whole: (turn) => responseWith(outputOf(turn)),
    events: (turn, cut) => responseEvents(responseWith(outputOf(turn)), cut),
    result: (call_id, output) => ({ type: 'function_call_output', call_id, output }),
    async ask(proxy, history, streams, more = {}) {
      const { responses } = openaiOf(proxy);
      const tools = [{ type: 'function', ...TOOL, parameters: SCHEMA }];
      const request = { model: 'mock', instructions: SYSTEM, input: [...history], tools, ...more };
      const [reply, deltas] = streams
        ? await follow(responses.stream(request), 'response.output_text.delta', ({ delta }) => delta, 'finalResponse')
        : [await responses.create(request)];
      history.push(...reply.output);
      const calls = reply.output
        .filter(({ type }) => type === 'function_call')
        .map((call) => ({ id: call.call_id, input: JSON.parse(call.arguments) }));
      return { text: reply.output[0].content?.[0].text ?? '', deltas, calls };
    },
  },
  {
    name: 'Messages',
    path: '/proxy/anthropic/v1/messages',
    historyField: 'messages',
    whole: (turn) => messageWith(blocksOf(turn)),
    events: (turn, cut) => messageEvents(messageWith(blocksOf(turn)), cut),
    result: (tool_use_id, content) => ({ role: 'user', content: [{ type: 'tool_result', tool_use_id, content }] }),
    async ask(proxy, history, streams, more = {}) {
      const { messages } = anthropicOf(proxy);
      const tools = [{ ...TOOL, input_schema: SCHEMA }];
      const request = { model: 'mock', max_tokens: 100, system: SYSTEM, messages: [...history], tools, ...more };
      const [reply, deltas] = streams
        ? await follow(messages.stream(request), 'text', (delta) => delta, 'finalMessage')
        : [await messages.create(request)];
      history.push({ role: 'assistant', content: reply.content });
      return {
        text: reply.content[0].text ?? '',
        deltas,
        calls: reply.content.filter(({ type }) => type === 'tool_use'),
      };
    },
  },
];

export async function collect(stream) {
  const events = [];
  for await (const event of await stream) events.push(event);
  return events;
}
