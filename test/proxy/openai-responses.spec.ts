import { INSTRUCTION } from '../../src/server/providers/wire/guidance';
import { sse, useProxy } from '../support/mock-llm';
import { AWKWARD, AWKWARD_TOKEN, BOTH, collect, EMAIL, openaiOf, POLICIES, TOKEN } from './format-clients';
import { byCharacter, outputMessage, responseEvents, responseWith } from './openai-replies';

const proxy = useProxy({}, { policies: POLICIES });
const request = { model: 'mock', input: BOTH };
const responses = () => openaiOf(proxy).responses;

function say(output, change = (events) => events) {
  proxy.mock.answer = ({ body }) => {
    const response = responseWith(output, body);
    return body.stream ? { pieces: [change(responseEvents(response, byCharacter)).join('')] } : { json: response };
  };
}

describe.each([
  ['whole', (more) => responses().create({ ...request, ...more })],
  [
    'streamed',
    (more) =>
      responses()
        .stream({ ...request, ...more })
        .finalResponse(),
  ],
])('%s', (_, ask) => {
  it('restores every kind of item, and sends it back as the model wrote it', async () => {
    const outputOf = (value, inShell = value) => [
      {
        type: 'reasoning',
        id: 'rs',
        summary: [{ type: 'summary_text', text: `Ask ${value}` }],
        encrypted_content: AWKWARD_TOKEN,
      },
      { type: 'custom_tool_call', call_id: 'c', name: 'run', input: `echo ${value}` },
      { type: 'shell_call', action: { commands: [`mail ${inShell}`] } },
      { type: 'apply_patch_call', operation: { type: 'create_file', path: 'a', diff: `+${value}` } },
      { type: 'web_search_call', action: { type: 'search', query: `${value} Martin Webb` } },
      { type: 'web_search_call', results: [{ type: 'text_result', title: value, snippet: `On ${value}` }] },
      { type: 'agent_message', author: '/root/a', recipient: '/root', content: [{ type: 'input_text', text: value }] },
      { type: 'mcp_call', name: 'find', arguments: JSON.stringify([value]), output: `Found ${value}` },
    ];
    say(outputOf(AWKWARD_TOKEN));
    const { output } = await ask();
    expect(output).toEqual(outputOf(AWKWARD, `'${AWKWARD}'`));
    await ask({ input: [{ role: 'user', content: request.input }, ...output] });
    expect(proxy.mock.requests[1].body.input.slice(1)).toEqual(outputOf(AWKWARD_TOKEN));
  });

  it.each([null, `Write to ${EMAIL}.`])('echoes the instructions %j as the client gave them', async (instructions) => {
    say([outputMessage('Hi')]);
    expect(await ask({ instructions, metadata: { to: EMAIL } })).toMatchObject({
      instructions,
      metadata: { to: EMAIL },
    });
    expect(proxy.mock.requests[0].body.instructions).toContain(INSTRUCTION);
  });

  it('goes on from a previous response with its tokens', async () => {
    say([outputMessage('Hi')]);
    const { id } = await ask();
    say([outputMessage(`${TOKEN}, {{email:e_002}}`)]);
    const next = await ask({ previous_response_id: id, input: 'bo@example.org' });
    expect(next.output[0].content[0].text).toBe(`${EMAIL}, bo@example.org`);
  });

  it('goes on from a compaction with its tokens, and refuses one that it does not know', async () => {
    const compaction = { type: 'compaction', id: 'cmp', encrypted_content: 'opaque' };
    say([outputMessage(TOKEN), compaction]);
    await ask();
    const next = await ask({ input: [compaction, { role: 'user', content: 'bo@example.org' }] });
    expect(next.output[0].content[0].text).toBe(EMAIL);
    await expect(ask({ input: [{ ...compaction, encrypted_content: 'other' }] })).rejects.toMatchObject({
      status: 400,
    });
  });
});

it('repeats in every event what the deltas said, in sequence', async () => {
  const invented = '4242 4242 4242 4242';
  const text = `${AWKWARD_TOKEN} paid with ${invented}`;
  const citation = {
    type: 'url_citation',
    title: TOKEN,
    start_index: text.indexOf('paid'),
    end_index: text.indexOf(' with'),
  };
  say([outputMessage(text, [citation])], (events) => events.toSpliced(3, 0, sse({ type: 'response.novel' })));
  const events = await collect(responses().create({ ...request, stream: true }));
  const of = (type) => events.filter((event) => event.type === `response.${type}`);
  const said = of('output_text.delta')
    .map(({ delta }) => delta)
    .join('');
  expect(said).toContain(`${AWKWARD} paid with `);
  expect(JSON.stringify(events)).not.toContain(invented);

  const { annotation } = of('output_text.annotation.added')[0];
  expect([annotation.title, said.slice(annotation.start_index, annotation.end_index)]).toEqual([EMAIL, 'paid']);
  const part = { type: 'output_text', text: said, annotations: [annotation] };
  expect(of('output_text.done')[0].text).toBe(said);
  expect(of('content_part.done')[0].part).toEqual(part);
  expect(of('output_item.done')[0].item.content).toEqual([part]);
  expect(of('completed')[0].response.output[0].content).toEqual([part]);
  expect(events.map((event) => event.sequence_number)).toEqual([...events.keys()]);
  expect(of('novel')).toHaveLength(1);
});

it('releases nothing of an unfinished text when the response fails', async () => {
  const item = { ...outputMessage('Hi {{ema'), status: 'in_progress' };
  const failed = sse({ type: 'response.failed', response: { ...responseWith([item]), status: 'failed' } });
  say([item], (events) => [...events.slice(0, 11), failed]);
  const events = await collect(responses().create({ ...request, stream: true }));
  expect(events.at(-1).type).toBe('response.failed');
  expect(JSON.stringify(events)).not.toContain('{{ema');
});

it('compacts and counts', async () => {
  const compaction = { type: 'compaction', encrypted_content: 'compacted' };
  const kept = (text) => ({ type: 'message', role: 'user', content: [{ type: 'input_text', text }] });
  say([kept(TOKEN), compaction]);
  const { output } = await responses().compact(request);
  expect(output).toEqual([kept(EMAIL), compaction]);
  proxy.mock.answer = () => ({ json: { input_tokens: 7 } });
  expect(await responses().inputTokens.count({ input: [...output, kept('bo@example.org')] })).toEqual({
    input_tokens: 7,
  });
  expect(proxy.mock.requests[1].body.input).toEqual([kept(TOKEN), compaction, kept('{{email:e_002}}')]);
});

it.each([
  [
    { input: [{ role: 'system', content: 'Be brief.' }] },
    { input: [{ role: 'system', content: `Be brief.\n\n${INSTRUCTION}` }] },
  ],
  [{ prompt: { id: 'p' } }, { prompt: { id: 'p' }, input: [{ role: 'developer', content: INSTRUCTION }] }],
  [{ input: 'Hi' }, { input: 'Hi', instructions: INSTRUCTION }],
])('adds the instruction to %j and displaces no system text', async (given, sent) => {
  say([]);
  await responses().create(given);
  expect(proxy.mock.requests[0].body).toEqual(sent);
});

it("protects a message's name in Responses too", async () => {
  proxy.mock.answer = () => ({ json: { output: [] } });
  const input = [{ role: 'user', name: 'Anna_Schneider', content: 'Hello' }];
  await proxy.server.post('/proxy/openai/v1/responses', { model: 'm', input });
  expect(proxy.mock.requests.at(-1).text).not.toMatch(/Anna|Schneider/);
});
