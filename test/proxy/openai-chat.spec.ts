import { INSTRUCTION } from '../../src/server/providers/wire/guidance';
import { sse, useProxy } from '../support/mock-llm';
import { AWKWARD, AWKWARD_TOKEN, BOTH, collect, EMAIL, openaiOf, POLICIES, TOKEN } from './format-clients';
import { byCharacter, chatChunk, chatEvents, chatReply } from './openai-replies';

const proxy = useProxy({}, { policies: POLICIES });
const request = { model: 'mock', messages: [{ role: 'user', content: BOTH }] };
const chat = () => openaiOf(proxy).chat.completions;
const play = (pieces) => (proxy.mock.answer = () => ({ pieces: [pieces.join('')] }));
const streamed = async (pieces) => (play(pieces), (await chat().stream(request).finalChatCompletion()).choices);

async function whole(message, more = {}) {
  proxy.mock.answer = () => ({ json: { choices: [{ index: 0, message, ...more }] } });
  return (await chat().create(request)).choices[0];
}

it.each([false, true])('runs strict tools side by side with runTools (stream: %s)', async (stream) => {
  const calls = [TOKEN, AWKWARD_TOKEN].map((to) => ({ name: 'send', args: JSON.stringify({ to }) }));
  proxy.mock.answer = ({ body }) => {
    const turn = body.messages.at(-1).role === 'tool' ? { text: `Sent to ${TOKEN}.` } : { calls };
    return stream ? { pieces: [chatEvents(turn, byCharacter).join('')] } : { json: chatReply(turn) };
  };
  const received = [];
  const run = ({ to }) => (received.push(to), JSON.stringify({ password: to }));
  const send = { name: 'send', function: run, parse: JSON.parse, parameters: { type: 'object' }, strict: true };
  const runner = chat().runTools({ ...request, stream, tools: [{ type: 'function', function: send }] });
  expect(await runner.finalContent()).toBe(`Sent to ${EMAIL}.`);
  expect(received).toEqual([EMAIL, AWKWARD]);
  expect(proxy.mock.requests[1].text).not.toMatch(/ada@|Nan/);
});

it('holds back for each choice, and flushes before its finish_reason', async () => {
  const delta = (content, index) => chatChunk({ role: 'assistant', content }, null, index);
  const usage = { choices: [], usage: { total_tokens: 9 } };
  play([
    delta('a {{em', 0),
    delta('b {{pass', 1),
    delta('ail:e_001}}', 0),
    chatChunk({ content: 'word:pw_001}} {{' }, 'length', 1),
    chatChunk({}, 'stop'),
    sse(usage),
  ]);
  const chunks = await collect(chat().create({ ...request, stream: true }));
  const of = (index) => chunks.flatMap(({ choices }) => choices.filter((choice) => choice.index === index));
  expect(
    [0, 1].map((index) =>
      of(index)
        .map(({ delta }) => delta.content ?? '')
        .join(''),
    ),
  ).toEqual([`a ${EMAIL}`, `b ${AWKWARD} {{`]);
  expect(of(1).at(-1)).toEqual({ index: 1, delta: {}, finish_reason: 'length' });
  expect(chunks.at(-1)).toEqual(usage);
});

it.each([
  ['', ''],
  [' \\u00', ' \\u00'],
  [' \\', ' \\'],
  [' \\\\', ' \\\\'],
  ['","n":[1,', '","n":[1,'],
])('escapes values in arguments that are cut short after %j', async (tail, restoredTail) => {
  const args = `{"to":"${AWKWARD_TOKEN}${tail}`;
  const expected = `{"to":${JSON.stringify(AWKWARD).slice(0, -1)}${restoredTail}`;
  const [{ message }] = await streamed(chatEvents({ calls: [{ name: 'send', args }] }, byCharacter));
  expect(message.tool_calls[0].function.arguments).toBe(expected);
  expect((await whole({ function_call: { name: 'send', arguments: args } })).message.function_call.arguments).toBe(
    expected,
  );
});

it('keeps apart calls that a server sends under one index', async () => {
  const call = (id, name) =>
    chatChunk({
      role: 'assistant',
      tool_calls: [{ index: 0, id, type: 'function', function: { name, arguments: `["${TOKEN}"]` } }],
    });
  const [{ message }] = await streamed([call('a', 'send'), call('b', 'web_fetch'), chatChunk({}, 'tool_calls')]);
  expect(message.tool_calls.map((each) => each.function.arguments.includes(EMAIL))).toEqual([true, false]);
});

it('restores every text of a message, and moves its annotations', async () => {
  const messageOf = (value, note) => ({
    content: `${value} wrote this.`,
    refusal: value,
    reasoning_content: value,
    audio: { id: 'a', transcript: value },
    tool_calls: [{ id: 'c', type: 'custom', custom: { name: 'run', input: `echo "${note}"` } }],
    annotations: [{ url_citation: { title: value, start_index: value.length + 7, end_index: value.length + 11 } }],
  });
  const written = messageOf(AWKWARD_TOKEN, AWKWARD_TOKEN);
  const expected = messageOf(AWKWARD, AWKWARD);
  expect((await whole(written)).message).toEqual(expected);

  play([chatChunk(written), chatChunk({}, 'stop')]);
  const deltas = (await collect(chat().create({ ...request, stream: true }))).map(({ choices }) => choices[0].delta);
  const joined = (read) => deltas.map((delta) => read(delta) ?? '').join('');
  for (const read of [(m) => m.content, (m) => m.refusal, (m) => m.reasoning_content, (m) => m.audio?.transcript]) {
    expect(joined(read)).toBe(read(expected));
  }
  expect(Object.assign({}, ...deltas)).toMatchObject({
    annotations: expected.annotations,
    tool_calls: expected.tool_calls,
  });
});

it('keeps logprobs only where the text is unchanged', async () => {
  const logprobs = { content: [{ token: 'x' }] };
  expect((await whole({ content: 'Yes' }, { logprobs })).logprobs).toEqual(logprobs);
  expect((await whole({ content: TOKEN }, { logprobs })).logprobs).toBeNull();
});

it("passes on the provider's error, and nothing that was held back", async () => {
  play([chatChunk({ content: 'Hi {{ema' }), sse({ error: { message: 'Overloaded' } }), sse('[DONE]')]);
  const { text } = await proxy.server.call('POST', '/proxy/openai/v1/chat/completions', {
    body: { ...request, stream: true },
  });
  expect(text).toContain('Overloaded');
  expect(text).not.toContain('{{ema');
});

it.each([
  [[], INSTRUCTION],
  [[{ role: 'system', content: 'Be brief.' }], `Be brief.\n\n${INSTRUCTION}`],
  [
    [{ role: 'developer', content: [{ type: 'text', text: 'Be brief.' }] }],
    ['Be brief.', INSTRUCTION].map((text) => ({ type: 'text', text })),
  ],
])('sends one system message for %j', async (leading, content) => {
  proxy.mock.answer = () => ({ json: chatReply({ text: 'Hi' }) });
  await chat().create({ ...request, messages: [...leading, ...request.messages] });
  expect(proxy.mock.requests[0].body.messages).toMatchObject([{ content }, { role: 'user' }]);
});

it('restores completions, whole and streamed, and adds nothing to their prompt', async () => {
  const { completions } = openaiOf(proxy);
  const reply = (text, finish_reason = null) => ({ choices: [{ index: 0, text, finish_reason }] });
  proxy.mock.answer = () => ({ json: reply(`To ${TOKEN}`) });
  expect((await completions.create({ model: 'mock', prompt: EMAIL })).choices[0].text).toBe(`To ${EMAIL}`);
  expect(proxy.mock.requests[0].body).toEqual({ model: 'mock', prompt: TOKEN });

  play([...[...`To ${TOKEN}`].map((text) => sse(reply(text))), sse(reply(' {{', 'length')), sse('[DONE]')]);
  const chunks = await collect(completions.create({ model: 'mock', prompt: EMAIL, stream: true }));
  expect(chunks.map(({ choices }) => choices[0].text).join('')).toBe(`To ${EMAIL} {{`);
});

it('passes embedding vectors through', async () => {
  const embedding = Buffer.from(new Float32Array([0.5, -1]).buffer).toString('base64');
  proxy.mock.answer = () => ({ json: { data: [{ embedding }] } });
  const { data } = await openaiOf(proxy).embeddings.create({ model: 'mock', input: [EMAIL] });
  expect(data[0].embedding).toEqual([0.5, -1]);
  expect(proxy.mock.requests[0].body.input).toEqual([TOKEN]);
});
