import { refusal, sessionOf, useEngine } from '../support/engine';
import { AWS_KEY, CC1, E1, E2, EMAIL, NAME, OTHER_EMAIL, P1 } from '../support/values';

const engine = useEngine();
const restoreJson = async (session, output_json) =>
  (await engine.rehydrate({ ...sessionOf(session), output_json })).restored_json;
const toolCall = (args) => ({
  role: 'assistant',
  content: null,
  tool_calls: [{ id: 'call_1', type: 'function', function: { name: 'send', arguments: JSON.stringify(args) } }],
});

describe('JSON input', () => {
  it('keeps its shape, and places each value by path and span', async () => {
    const response = await engine.transform({ input_json: { 'a/b': [1, null, { note: `😀 ${EMAIL}` }], ok: true } });
    expect(response.safe_json).toEqual({ 'a/b': [1, null, { note: `😀 ${E1}` }], ok: true });
    expect(JSON.parse(response.safe_text)).toEqual(response.safe_json);
    expect(response.entities).toMatchObject([{ path: '/a~1b/2/note', span: { start: 2, end: 17 } }]);
  });

  it('takes keys as evidence, and a record as one owner', async () => {
    const input_json = [
      { last_name: 'Stone', email: EMAIL },
      { last_name: 'Field', email: OTHER_EMAIL },
    ];
    expect((await engine.transform({ input_json })).entity_context).toMatchObject([
      { token: P1 },
      { token: E1, belongs_to: P1 },
      { token: '{{person:p_002}}' },
      { token: E2, belongs_to: '{{person:p_002}}' },
    ]);
  });

  it('hides a password by its key, and restores every character of it', async () => {
    const password = ['x$&9', '$1"', '$$\\q'].join('');
    const response = await engine.transform({ input_json: { password } });
    expect(response.safe_json.password).toMatch(/^\{\{\w+:\w+\}\}$/);
    expect(await engine.restore(response, `It is ${response.safe_json.password}.`)).toBe(`It is ${password}.`);
  });

  it('replaces a personal key or number, and gives a number back as one', async () => {
    const input_json = { [EMAIL]: { card: 4111111111111111 } };
    const response = await engine.transform({ input_json });
    expect(response.safe_json).toEqual({ [E1]: { card: CC1 } });
    expect(response.entities.map(({ path }) => path)).toEqual([`/${E1}`, `/${E1}/card`]);
    expect(await restoreJson(response, response.safe_json)).toEqual(input_json);
  });

  it('gives masked keys that would collide a suffix', async () => {
    const input_json = { [EMAIL]: 1, [OTHER_EMAIL]: 2 };
    const { safe_json } = await engine.transform({ input_json, protection_overrides: { email: 'hard_mask' } });
    expect(safe_json).toEqual({ '[EMAIL]': 1, '[EMAIL]_2': 2 });
  });

  it('gives back text that spells one key in two ways', async () => {
    const input = `{"${EMAIL}":1,"ada\\u0040example.com":2}`;
    expect(await engine.restore(await engine.transform({ input }))).toBe(input);
  });

  it('reads JSON text that starts with a byte order mark as JSON', async () => {
    const input = '\ufeff{"to":"a\\u0064a@example.com"}';
    const response = await engine.transform({ input });
    expect([response.safe_text, await engine.restore(response)]).toEqual([`\ufeff{"to":"${E1}"}`, input]);
    expect((await engine.transform({ input, input_type: 'json' })).safe_json).toEqual({ to: E1 });
  });

  it('reads input as JSON when input_type says so', async () => {
    const { safe_json } = await engine.transform({ input: `{"to":"${EMAIL}"}`, input_type: 'json' });
    expect(safe_json).toEqual({ to: E1 });
    await expect(engine.transform({ input: '{', input_type: 'json' })).rejects.toMatchObject(refusal('INVALID_INPUT'));
  });
});

describe('the number of JSON keys and values', () => {
  const limited = useEngine({ limits: { json_values: 3 } });

  it.each([
    ['input_json', (list) => list],
    ['input_json', (list) => [JSON.stringify(list)]],
    ['input', (list) => JSON.stringify(list)],
  ])('is bounded in %s (%#)', async (field, wrap) => {
    expect((await limited.transform({ [field]: wrap([1, 2, 3]) })).entities).toEqual([]);
    const call = limited.transform({ [field]: wrap([1, 2, 3, 4]) });
    await expect(call).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', 'json_values'));
  });
});

describe('chat messages', () => {
  it('hides a value in every role and field, under one numbering', async () => {
    const messagesWith = (first, second) => [
      { role: 'system', content: `Serve ${first}` },
      { role: 'developer', content: [{ type: 'text', text: second }], instructions: first },
      toolCall({ to: first }),
      { role: 'tool', tool_call_id: 'call_1', content: JSON.stringify({ sent: [second] }) },
      { role: 'user', name: first, content: 'Thanks' },
    ];
    const response = await engine.transform({ input_messages: messagesWith(EMAIL, OTHER_EMAIL) });
    expect(response.safe_messages).toEqual(messagesWith(E1, E2));
    expect(await restoreJson(response, response.safe_messages)).toEqual(messagesWith(EMAIL, OTHER_EMAIL));
  });

  it("leaves an image, and the caller's own object, as they are", async () => {
    const image = { type: 'image_url', image_url: { url: `data:image/png;base64,iVBO/${AWS_KEY}/w==` } };
    const partsWith = (text) => [{ role: 'user', content: [{ type: 'text', text }, image] }];
    const input_messages = partsWith(EMAIL);
    expect((await engine.transform({ input_messages })).safe_messages).toEqual(partsWith(E1));
    expect(input_messages).toEqual(partsWith(EMAIL));
  });

  it('writes earlier messages the same when the history grows', async () => {
    const history = [{ role: 'user', content: `I am ${NAME}, ${EMAIL}` }, toolCall({ to: EMAIL })];
    const first = await engine.transform({ input_messages: history });
    const input_messages = [...history, { role: 'user', content: `Copy Peter Brown at ${OTHER_EMAIL}` }];
    for (const session of [{}, sessionOf(first)]) {
      const { safe_text } = await engine.transform({ input_messages, ...session });
      expect(safe_text.startsWith(first.safe_text.slice(0, -1))).toBe(true);
    }
  });

  it('restores into tool arguments that still parse', async () => {
    const password = 'Ann "Nan"\nRoe\\9';
    const response = await engine.transform({ input_json: { to: EMAIL, password } });
    expect(response.safe_text).not.toMatch(/Ann|Roe/);
    expect(await restoreJson(response, toolCall(response.safe_json))).toEqual(toolCall({ to: EMAIL, password }));
    expect(JSON.parse(await engine.restore(response))).toEqual({ to: EMAIL, password });
  });

  it.each([[EMAIL], [[EMAIL]], [[{ content: EMAIL }]], [[{ role: 'user', content: 5 }]]])(
    'refuses the shape %j',
    async (input_messages) => {
      const refused = refusal('INVALID_INPUT', 'input_messages');
      await expect(engine.transform({ input_messages })).rejects.toMatchObject(refused);
    },
  );
});
