import { INSTRUCTION } from '../../src/server/providers/wire/guidance';
import { sse, useProxy } from '../support/mock-llm';
import { messageEvents, messageWith } from './anthropic-replies';
import { anthropicOf, collect, EMAIL, TOKEN } from './format-clients';
import { byCharacter } from './openai-replies';

const proxy = useProxy({ proxy: { hints: true } });
const question = { role: 'user', content: EMAIL };
const request = { model: 'mock', max_tokens: 100, messages: [question] };
const messages = () => anthropicOf(proxy).beta.messages;

function say(message, change = (events) => events) {
  proxy.mock.answer = ({ body }) =>
    body.stream ? { pieces: [change(messageEvents(message, byCharacter)).join('')] } : { json: message };
}

describe.each([
  ['whole', (more) => messages().create({ ...request, ...more })],
  [
    'streamed',
    (more) =>
      messages()
        .stream({ ...request, ...more })
        .finalMessage(),
  ],
])('%s', (_, ask) => {
  it('restores all but thinking, and sends the turn back as the model wrote it', async () => {
    const contentOf = (value) => [
      { type: 'thinking', thinking: `Martin Webb or ${TOKEN}?`, signature: 'c2ln' },
      { type: 'redacted_thinking', data: TOKEN },
      { type: 'server_tool_use', id: 's', name: 'web_search', input: { query: value } },
      {
        type: 'web_search_tool_result',
        tool_use_id: 's',
        content: [{ type: 'web_search_result', title: 'Martin Webb', encrypted_content: TOKEN }],
      },
      {
        type: 'text',
        text: `See ${value}`,
        citations: [{ type: 'char_location', cited_text: value, document_title: value }],
      },
    ];
    say(messageWith(contentOf(TOKEN), { stop_reason: 'stop_sequence', stop_sequence: TOKEN }));
    const { content, stop_sequence } = await ask();
    expect([content, stop_sequence]).toEqual([contentOf(EMAIL), EMAIL]);
    await ask({ messages: [question, { role: 'assistant', content }, question] });
    expect(proxy.mock.requests[1].body.messages[1].content).toEqual(contentOf(TOKEN));
  });

  it('goes on from a compaction with its tokens', async () => {
    const compaction = { type: 'compaction', content: `The user is ${TOKEN}.` };
    say(messageWith([{ type: 'text', text: TOKEN }, compaction]));
    expect((await ask()).content[1]).toMatchObject(compaction);
    const next = await ask({
      messages: [
        { role: 'assistant', content: [compaction] },
        { role: 'user', content: 'bo@example.org' },
      ],
    });
    expect(next.content[0].text).toBe(EMAIL);
  });
});

it("adds the instruction after the client's cache marks, and hints after the last message", async () => {
  say(messageWith([]));
  const system = [{ type: 'text', text: 'Be brief.', cache_control: { type: 'ephemeral' } }];
  const turns = [{ role: 'user', content: 'Write to Mrs. Anna Schneider.' }];
  await messages().create({ ...request, system, messages: turns });
  await messages().countTokens({ model: 'mock', system, messages: [...turns, { role: 'assistant', content: 'Dear' }] });
  const [sent, counted] = proxy.mock.requests.map(({ body }) => body);
  expect(sent.system).toEqual([...system, { type: 'text', text: INSTRUCTION }]);
  expect(sent.messages).toEqual([
    { role: 'user', content: 'Write to Mrs. {{person:p_001}}.' },
    { role: 'user', content: expect.stringContaining('{{person:p_001}}') },
  ]);
  expect(counted).toMatchObject({ system: sent.system, messages: [...sent.messages, { content: 'Dear' }] });
});

it("passes on the provider's error, and nothing that was held back", async () => {
  const error = sse({ type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } }, 'error');
  say(messageWith([{ type: 'text', text: `Hi ${TOKEN}` }]), (events) => [...events.slice(0, 12), error]);
  await expect(collect(messages().create({ ...request, stream: true }))).rejects.toThrow('Overloaded');
  const { text } = await proxy.server.call('POST', '/proxy/anthropic/v1/messages', {
    body: { ...request, stream: true },
  });
  expect(text.match(/^event: error/gm)).toHaveLength(1);
  expect(text).not.toContain('{{');
});
