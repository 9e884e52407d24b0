import { randomBytes } from 'node:crypto';
import { sse, useProxy } from '../support/mock-llm';
import { ADA, BO, completion, CY, E1, E2, E3, STREAM_END, user } from './conversation-support';

const proxy = useProxy();
const assistant = (content, more = {}) => ({ role: 'assistant', content, ...more });
const thinking = (signature) => ({ type: 'thinking', thinking: `I will write to ${E2}.`, signature });
const details = (data) => ({ reasoning_details: [{ type: 'reasoning.encrypted', data }] });
const item = (encrypted_content) => ({ type: 'reasoning', summary: [], encrypted_content });
const events = (...all) => ({ pieces: all.map((each) => sse(each, each.type)) });

const FORMATS = [
  {
    path: '/proxy/anthropic/v1/messages',
    field: 'messages',
    turn: (seal) => assistant([thinking(seal)]),
    whole: (seal) => assistant([thinking(seal)]),
    stream: (signature) =>
      events(
        { type: 'content_block_start', index: 0, content_block: thinking('') },
        { type: 'content_block_delta', index: 0, delta: { type: 'signature_delta', signature } },
        { type: 'message_stop' },
      ),
  },
  {
    path: '/proxy/openai/v1/responses',
    field: 'input',
    turn: item,
    whole: (seal) => ({ id: 'resp_1', output: [item(seal)] }),
    stream: (seal) =>
      events(
        { type: 'response.output_item.done', output_index: 0, item: item(seal) },
        { type: 'response.completed', response: { id: 'resp_1', output: [] } },
      ),
  },
  {
    path: '/proxy/openai/v1/chat/completions',
    field: 'messages',
    turn: (seal) => assistant('Yes.', details(seal)),
    whole: (seal) => completion('Yes.', details(seal)),
    stream: (seal) => ({ pieces: [sse({ choices: [{ index: 0, delta: details(seal) }] }), STREAM_END] }),
  },
];

describe.each(FORMATS.flatMap((format) => [false, true].map((streams) => ({ ...format, streams }))))(
  'sealed reasoning at $path, streamed: $streams',
  ({ path, field, turn, whole, stream, streams }) => {
    /** Gives the user's messages as the provider got them, and the model's turn. */
    async function ask(...history) {
      const seal = randomBytes(48).toString('base64');
      proxy.mock.answer = () => (streams ? stream(seal) : { json: whole(seal) });
      await proxy.server.post(path, { model: 'm', stream: streams, [field]: history });
      const sent = proxy.mock.requests.at(-1).body[field].filter(({ role }) => role === 'user');
      return { sent: sent.map(({ content }) => content), turn: turn(seal) };
    }

    it('keeps the meaning of its tokens when the client drops earlier messages', async () => {
      const first = await ask(user(ADA), user(BO));
      const second = await ask(user(BO), first.turn, user(CY));
      expect(second.sent).toEqual([E2, E3]);
      expect((await ask(user(CY), second.turn, user(ADA))).sent).toEqual([E3, E1]);
    });

    it('changes no earlier message of a whole history', async () => {
      const history = [user('Is zorvath fine?'), user('I mean Mr Zorvath.'), user(ADA)];
      const first = await ask(...history);
      expect((await ask(...history, first.turn, user(BO))).sent).toEqual([...first.sent, E2]);
    });
  },
);

it('restores the block that a reply broke off in', async () => {
  const blocks = (email) => [
    { type: 'incomplete_text', text: `Write to ${email} and` },
    { type: 'incomplete_tool_use', name: 'send', partial_json: `{"to": "${email}", "cc` },
    { type: 'incomplete_thinking', thinking: E1 },
  ];
  proxy.mock.answer = () => ({ json: { content: [], incomplete_content: blocks(E1) } });
  const reply = await proxy.server.post('/proxy/anthropic/v1/messages', { messages: [user(ADA)] });
  expect(reply.incomplete_content).toEqual(blocks(ADA));
});

it('leaves a budget alone that has the digits of a value', async () => {
  const budgets = {
    output_config: { task_budget: { type: 'tokens', total: 1280000 } },
    fallbacks: [{ model: 'other', max_tokens: 1280000 }],
    context_management: { edits: [{ type: 'compact', trigger: { type: 'input_tokens', value: 1280000 } }] },
  };
  proxy.mock.answer = () => ({ json: { content: [] } });
  await proxy.server.post('/proxy/anthropic/v1/messages', { messages: [user('Customer number: 1280000')], ...budgets });
  expect(proxy.mock.requests[0].body).toMatchObject({
    messages: [user('Customer number: {{customer_id:cid_001}}')],
    ...budgets,
  });
});
