import { hash, randomUUID } from 'node:crypto';
import { sse, useProxy } from '../support/mock-llm';
import { AWS_KEY } from '../support/values';
import { messageWith } from './anthropic-replies';
import { ADA, BO, E1, user } from './conversation-support';
import { anthropicOf, collect, openaiOf } from './format-clients';
import { chatChunk, responseWith } from './openai-replies';

const proxy = useProxy({ proxy: { instruction: false } });
const [CHAT, RESPONSES, MESSAGES] = ['openai/v1/chat/completions', 'openai/v1/responses', 'anthropic/v1/messages'];
const post = (path, body) => proxy.server.call('POST', `/proxy/${path}`, { body });

async function sentFor(path, body) {
  const { status, text } = await post(path, body);
  expect([status, text]).toEqual([200, expect.any(String)]);
  return proxy.mock.requests.at(-1).body;
}

beforeEach(() => void (proxy.mock.answer = () => ({ json: {} })));

describe.each([
  ...['user', 'safety_identifier', 'prompt_cache_key', 'cache_salt'].flatMap((field) =>
    [CHAT, RESPONSES].map((path) => [path, field, (id) => ({ [field]: id }), (body) => body[field]]),
  ),
  [MESSAGES, 'metadata.user_id', (id) => ({ metadata: { user_id: id } }), (body) => body.metadata.user_id],
])('%s: %s', (path, _, bodyWith, idIn) => {
  const sentIds = async (ids) => {
    const sent = [];
    for (const id of ids) sent.push(idIn(await sentFor(path, bodyWith(id))));
    return sent;
  };

  it('passes an opaque id', async () => {
    const ids = ['a', 'b', 'c'].flatMap((seed) => {
      const hex = hash('sha256', seed);
      const uuid = hex.replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
      const random = ['base64', 'base64url'].map((encoding) => hash('sha256', seed, encoding));
      return [hex, hex.slice(0, 32), uuid, `user_${hex}_account_${uuid}_session_${uuid}`, ...random];
    });
    expect(await sentIds(ids)).toEqual(ids);
  });

  it('sends a personal id as a hash that is its own and stays the same', async () => {
    const ids = [ADA, BO, 'Julia Schneider', '4111111111111111', AWS_KEY, `${ADA}:${randomUUID()}`];
    const hashes = await sentIds(ids);
    expect(hashes).toEqual(ids.map(() => expect.stringMatching(/^[\da-f]{64}$/)));
    expect([new Set(hashes).size, await sentIds(ids)]).toEqual([ids.length, hashes]);
    expect(hashes).not.toContain(hash('sha256', ADA));
  });
});

it('echoes a personal id as the client gave it', async () => {
  proxy.mock.answer = ({ body }) => ({ json: { ...responseWith([]), user: body.user } });
  expect((await post(RESPONSES, { user: ADA })).body.user).toBe(ADA);
});

it.each([
  [CHAT, { provider: { ignore: ['Alibaba'], order: ['Google AI Studio', 'Amazon Bedrock'], allow_fallbacks: false } }],
  [CHAT, { models: ['anthropic/claude-sonnet-4.5', 'mistralai/mistral-large'] }],
  [MESSAGES, { provider: { only: ['Anthropic'] } }],
  [
    RESPONSES,
    {
      input: [
        { type: 'clock_call', id: 'c', call_id: 'c' },
        { type: 'clock_call_output', call_id: 'c', output: '2026-03-01T09:00:00Z' },
      ],
    },
  ],
  [RESPONSES, { input: [{ type: 'current_time_reminder', current_time: '2026-03-01T09:00:00Z' }] }],
  [RESPONSES, { input: [{ type: 'reasoning_deadline', deadline: '2026-03-01T09:00:00Z', reason: 'activated' }] }],
  [RESPONSES, { input: [{ type: 'configuration_update', reasoning: { effort: 'high' } }] }],
])('%s passes %j as it is', async (path, body) => {
  expect(await sentFor(path, body)).toEqual(body);
});

const thinking = (text) => ({ type: 'thinking', thinking: [{ type: 'text', text }] });

it.each([
  [CHAT, (text) => ({ messages: [{ role: 'assistant', content: [thinking(text)] }] })],
  [CHAT, (text) => ({ provider: { note: text } })],
  [
    RESPONSES,
    (text) => ({
      tools: [
        { type: 'shell', environment: { type: 'local', skills: [{ name: 'a', description: text, path: '/a' }] } },
      ],
    }),
  ],
  [RESPONSES, (text) => ({ input: [{ type: 'clock_call_output', output: text }] })],
  [RESPONSES, (text) => ({ input: [{ type: 'current_time_reminder', current_time: text }] })],
  [RESPONSES, (text) => ({ input: [{ type: 'configuration_update', text: { format: { description: text } } }] })],
  [
    RESPONSES,
    (text) => ({ input: [{ type: 'agent_message', author: '/root', content: [{ type: 'input_text', text }] }] }),
  ],
  [MESSAGES, (text) => ({ messages: [{ role: 'assistant', content: [{ type: 'compaction', content: [text] }] }] })],
])('%s passes case %#, protected', async (path, bodyWith) => {
  expect(await sentFor(path, bodyWith(ADA))).toEqual(bodyWith(E1));
});

async function streamedDeltas(deltas) {
  proxy.mock.answer = () => ({
    pieces: [...deltas.map((delta) => chatChunk(delta)), chatChunk({}, 'stop'), sse('[DONE]')],
  });
  const chunks = await collect(
    openaiOf(proxy).chat.completions.create({ model: 'm', messages: [user(ADA)], stream: true }),
  );
  return chunks.map(({ choices }) => choices[0].delta);
}

it.each([
  ['lists', (text) => [{ type: 'text', text }]],
  ['strings', (text) => text],
])('restores and guards streamed reasoning in lists, and text in %s', async (_, contentOf) => {
  const written = `To ${E1}, card 4111 1111 1111 1111`;
  const contents = [...[...written].map((each) => [thinking(each)]), ...[...written].map(contentOf)];
  const parts = (await streamedDeltas(contents.map((content) => ({ content })))).flatMap(
    ({ content }) => content ?? [],
  );
  const reasoningEnd = parts.findLastIndex(({ type }) => type === 'thinking') + 1;
  const textOf = (some) => some.map((part) => (part.thinking ? textOf(part.thinking) : (part.text ?? part))).join('');
  const restored = `To ${ADA}, card [CREDIT_CARD]`;
  expect([textOf(parts.slice(0, reasoningEnd)), textOf(parts.slice(reasoningEnd))]).toEqual([restored, restored]);
});

const call = (name, args, more = {}) => ({ id: '', type: 'function', function: { name, arguments: args }, ...more });

it.each([
  ['two whole calls in one chunk', [[call('a', `{"to":"${E1}"}`), call('b', '{}')]], ['a', 'b']],
  [
    'two calls of one tool',
    [[call('a', `{"to":"${E1}"}`)], [call('a', '')], [{ function: { arguments: '{}' } }]],
    ['a', 'a'],
  ],
  [
    'a call that repeats its name',
    ['{"to":', `"${E1}"}`, ''].map((args) => [call('a', args, { id: 'c', index: 0 })]),
    ['a'],
  ],
])('tells tool calls with no index or id apart: %s', async (_, chunks, names) => {
  const deltas = await streamedDeltas(chunks.map((tool_calls) => ({ tool_calls })));
  expect(deltas.flatMap(({ tool_calls }) => tool_calls ?? [])).toMatchObject(
    names.map((name, index) => ({ index, function: { name, arguments: index === 0 ? `{"to":"${ADA}"}` : '{}' } })),
  );
});

it("restores what a provider's shell has printed, in its deltas too", async () => {
  const at = { output_index: 0, command_index: 0 };
  const events = [
    ...[...E1].map((stdout) => ({ type: 'response.shell_call_output_content.delta', ...at, delta: { stdout } })),
    { type: 'response.shell_call_output_content.done', ...at, output: [{ stdout: E1, stderr: '' }] },
    { type: 'response.completed', response: responseWith([]) },
  ];
  proxy.mock.answer = () => ({ pieces: events.map((event) => sse(event, event.type)) });
  const [delta, done] = await collect(openaiOf(proxy).responses.create({ model: 'm', input: ADA, stream: true }));
  expect([delta.delta.stdout, done.output[0].stdout]).toEqual([ADA, ADA]);
});

it('refuses a compaction that it has not seen, before one that it has', async () => {
  const compaction = (content) => ({ type: 'compaction', content });
  const known = [compaction('First summary'), compaction('Second summary')];
  proxy.mock.answer = () => ({ json: messageWith(known) });
  await post(MESSAGES, { messages: [user('Hi')] });
  const statusWith = async (content) => (await post(MESSAGES, { messages: [{ role: 'assistant', content }] })).status;
  expect([await statusWith(known), await statusWith([compaction(`Write to ${ADA}`), known[1]])]).toEqual([200, 400]);
  expect(proxy.mock.requests).toHaveLength(2);
});

describe('with hints', () => {
  const hinting = useProxy({ proxy: { hints: true } });

  it('puts them before a system message that they would clear', async () => {
    const system = { role: 'system', content: 'Be brief.', clear_at: 'next_user_message' };
    await hinting.server.post(`/proxy/${MESSAGES}`, { messages: [user('Mrs Julia Schneider wrote.'), system] });
    const { messages } = hinting.mock.requests[0].body;
    expect(messages.slice(1)).toEqual([user(expect.stringContaining('{{person:p_001}}')), system]);
  });
});

it("passes the filters of Anthropic's model list", async () => {
  proxy.mock.answer = () => ({ json: { data: [] } });
  await anthropicOf(proxy).models.list({ lifecycle: ['active', 'deprecated'] });
  expect(decodeURI(proxy.mock.requests[0].url)).toBe('/v1/models?lifecycle[]=active&lifecycle[]=deprecated');
});
