import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { leaksIn } from '../support/canaries';
import { keyOf } from '../support/credentials';
import { describeOnEachDatabase } from '../support/database';
import { startServer } from '../support/server';
import { useProxy } from '../support/mock-llm';
import { fuzz, oneOf } from '../trust/fuzzing';
import { chat, clientOf, completion, delta, lastSent, parrot, replyTo, STREAM_END } from './conversation-support';
import { textOf, user } from './conversation-support';
import { FORMATS } from './format-clients';
import { byCharacter, freshId } from './openai-replies';

const PASSWORD = 'Tr0ub4dor&3';
/** Each is found by its label alone, so nothing but the memory of it can hide it in a reply. */
const KINDS = [
  ['My password is @', PASSWORD],
  ['{"password": "@"}', 'correct horse battery staple under the old oak tree at noon'],
  ['{"password": "@"}', '!#%^*+~!'],
  ['{"password": "@"}', 'sunshine'],
  ['My PIN is @', '4821'],
  ['My passport number is @', 'X4829173'],
  ['Customer number: @', '88412097'],
  ['Date of birth: @', '12 March 1985'],
  ['Username: @', 'tater99'],
  ['{"last_name": "@"}', 'zzyzxqua'],
  ['{"street": "@"}', 'the old rectory'],
].map(([label, value]) => ({ message: label.replace('@', () => value), value }));

const proxy = useProxy();
const assistant = (content) => ({ role: 'assistant', content });
/** With no `auth`, each provider key is a credential of its own. */
const newKey = () => keyOf(freshId('provider'));
const sent = () => proxy.mock.requests.at(-1).text;

/** A model that says `template` with the last token that it has read in the place of `@`. */
const saying =
  (template) =>
  ({ text, body }) => {
    const reply = template.replaceAll('@', text.match(/\{\{\w+:\w+\}\}/g)?.at(-1) ?? 'nothing');
    return body.stream
      ? { pieces: [...[...reply].map((each) => delta(each)), STREAM_END] }
      : { json: completion(reply) };
  };

/** One turn in which the value of the message is restored. */
async function firstTurn(client, message, template = 'I have noted @ for you.', stream = false) {
  proxy.mock.answer = saying(template);
  const content = stream ? await textOf(chat(client, message, { stream })) : (await replyTo(client, message)).content;
  proxy.mock.answer = () => ({ json: completion('Fine.') });
  return assistant(content);
}

describeOnEachDatabase('a restored value', (database) => {
  let nodes, env;
  beforeAll(async () => {
    env = await database.env();
    const settings = { llm: proxy.mock.settings(), limits: { database_ms: 30_000 } };
    nodes = await Promise.all([1, 2].map(() => startServer({ env, settings })));
  });
  afterAll(() => Promise.all(nodes.map((node) => node.stop('SIGKILL'))));

  const EDITS = [
    (text) => text,
    (text) => `Summary: ${text} And so on.`,
    (text) => text.replace('I have noted', 'Noted:'),
    (text) => JSON.stringify({ earlier: text }),
  ];
  const change = fc.record({
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 1 }),
    edit: oneOf(EDITS),
    role: oneOf(['assistant', 'user', 'system']),
    model: oneOf(['m', 'other']),
    node: oneOf([0, 1]),
    session: oneOf([undefined, undefined, 'named']),
  });
  const story = fc.record({
    kinds: fc.shuffledSubarray(KINDS, { minLength: 2, maxLength: 2 }),
    role: oneOf(['user', 'system']),
    streams: fc.boolean(),
    changes: fc.array(change, { minLength: 1, maxLength: 4 }),
  });

  fuzz('goes up in no trimmed, reordered or edited history, on any node', 40, story, async (told) => {
    const key = newKey();
    const history = [];
    for (const { message } of told.kinds) {
      history.push({ role: told.role, content: message });
      history.push(await firstTurn(clientOf(nodes[0], {}, key), history, undefined, told.streams), user('Thanks.'));
    }
    const values = told.kinds.map(({ value }) => value);
    expect([history[1], history[4]]).toEqual(values.map((value) => assistant(`I have noted ${value} for you.`)));

    proxy.mock.answer = parrot;
    for (const { order, edit, role, model, node, session } of told.changes) {
      const messages = order.map((i) => (i % 3 === 1 ? { role, content: edit(history[i].content) } : history[i]));
      const client = clientOf(nodes[node], { 'x-coatcheck-session': session }, key);
      const reply = await replyTo(client, [...messages, user(messages[0].content)], { model });
      expect(values.filter((value) => sent().includes(value))).toEqual([]);
      expect(reply.content).toBe(messages[0].content);
    }
  });

  it('is not in the database', async () => {
    await firstTurn(clientOf(nodes[0]), user(KINDS[0].message));
    expect(leaksIn(await database.dump(env), [PASSWORD, 'Tr0ub4dor', 'tr0ub4dor'])).toEqual([]);
  });
});

it.each(KINDS)('hides $value from its own credential only', async ({ message, value }) => {
  const client = clientOf(proxy.server, {}, newKey());
  const reply = await firstTurn(client, user(message));
  await chat(client, [reply, user('Go on')]);
  expect(lastSent(proxy.mock)[0]).toMatch(/^I have noted \{\{\w+:\w+\}\} for you\.$/);
  await chat(clientOf(proxy.server, {}, newKey()), [reply, user('Go on')]);
  expect(sent()).toContain(value);
});

it.each(FORMATS.flatMap((format) => [false, true].map((streams) => [format.name, streams, format])))(
  'hides a value in the text and the tool calls of %s (streamed: %s)',
  async (_, streams, format) => {
    const [value, token] = [`${freshId('Wren')}&gate`, '{{password:pw_001}}'];
    const turn = { text: `Noted ${token}`, calls: [{ name: 'send', args: JSON.stringify({ to: token }) }] };
    proxy.mock.answer = () => (streams ? { pieces: format.events(turn, byCharacter) } : { json: format.whole(turn) });
    const history = [user(`My password is ${value}`)];
    expect((await format.ask(proxy, history, streams)).calls[0].input).toEqual({ to: value });
    await format.ask(proxy, history.slice(1), streams);
    expect(sent()).not.toMatch(/Wren|gate/);
  },
);

it.each([
  ['in another case', 'Username: tater99', 'So @ it is.', (text) => text.toUpperCase(), /tater/i],
  ['by its surname', '{"name": "Ilse Zzyzxqua"}', 'Hello @.', () => 'so zzyzxqua wrote', /zzyzx/i],
  ['with an ending', '{"last_name": "zzyzxqua"}', 'das ist @s konto', (text) => `ja, ${text}`, /zzyzx/i],
])('hides a value %s, whole or streamed', async (_, message, template, edit, telling) => {
  for (const streams of [false, true]) {
    const client = clientOf(proxy.server, {}, newKey());
    const { content } = await firstTurn(client, user(message), template, streams);
    await chat(client, user(edit(content)));
    expect([content, sent()]).toEqual([expect.stringMatching(telling), expect.not.stringMatching(telling)]);
  }
});

it('hides a value as it was quoted for a shell', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  const call = { id: 'c', type: 'function', function: { name: 'Bash', arguments: '' } };
  call.function.arguments = JSON.stringify({ command: 'login "{{password:pw_001}}"' });
  proxy.mock.answer = () => ({ json: completion(null, { tool_calls: [call] }) });
  const reply = await replyTo(client, user('My password is Wren$4gate'));
  expect(JSON.parse(reply.tool_calls[0].function.arguments).command).toBe('login "Wren\\$4gate"');
  await chat(client, reply);
  expect(sent()).not.toMatch(/Wren|4gate/);
});

it('hides a value from a stream that the client has left', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  proxy.mock.answer = (_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.write(delta(`Noted {{password:pw_001}}. ${'And so on and on. '.repeat(9)}`));
  };
  let seen = '';
  for await (const chunk of await chat(client, user(KINDS[0].message), { stream: true })) {
    if ((seen += chunk.choices[0].delta.content).includes(PASSWORD)) break;
  }
  proxy.mock.answer = parrot;
  await chat(client, assistant(seen));
  expect(sent()).not.toContain(PASSWORD);
});

it.each([undefined, 'named'])('hides a value in a message that had been cached with it (name: %s)', async (name) => {
  const client = clientOf(proxy.server, { 'x-coatcheck-session': name }, newKey());
  proxy.mock.answer = parrot;
  await chat(client, user(`Try ${PASSWORD} there`));
  expect(sent()).toContain(PASSWORD);
  await firstTurn(client, user(KINDS[0].message));
  await chat(client, user(`Try ${PASSWORD} there`));
  expect(sent()).not.toContain(PASSWORD);
});

it('leaves a message as it went up before the value was known, while the history stays the same', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  const history = [user(`Try ${PASSWORD} there`), assistant('What is that?'), user(KINDS[0].message)];
  history.push(await firstTurn(client, history), user('Thanks.'));
  const before = proxy.mock.requests.at(-1).body.messages;
  await chat(client, history);
  expect(proxy.mock.requests.at(-1).body.messages.slice(0, before.length)).toEqual(before);
  await chat(client, history.slice(0, 2));
  expect(sent()).not.toContain(PASSWORD);
});

it('changes no earlier message of a conversation that goes on, and hides the value in its new ones', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  proxy.mock.answer = () => ({ json: completion('Fine.') });
  const history = [user(`Try ${PASSWORD} there`)];
  history.push(await replyTo(client, history), user(`Did ${PASSWORD} work?`));
  await firstTurn(client, user(KINDS[0].message));
  await chat(client, history);
  expect(lastSent(proxy.mock)).toEqual([`Try ${PASSWORD} there`, 'Fine.', 'Did {{password:pw_001}} work?']);
});

it('leaves a common word where it means something else', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  await firstTurn(client, user('{"password": "test"}'));
  await firstTurn(client, user('{"first_name": "Will"}'));
  const messages = [user('Will this test pass in 2024?'), assistant('I think it will.')];
  await chat(client, messages);
  expect(lastSent(proxy.mock)).toEqual(messages.map(({ content }) => content));
});

it('sends signed reasoning as it was written, if the client has rebuilt it from restored text', async () => {
  const client = clientOf(proxy.server, {}, newKey());
  const details = (text) => [{ type: 'reasoning.text', text, signature: 's'.repeat(40) }];
  const written = 'They said {{password:pw_001}}.';
  proxy.mock.answer = () => ({ json: completion('Ok.', { reasoning: written, reasoning_details: details(written) }) });
  const { reasoning, content } = await replyTo(client, user(KINDS[0].message));
  await chat(client, [{ ...assistant(content), reasoning_details: details(reasoning) }, user('Go on')]);
  expect(reasoning).toContain(PASSWORD);
  expect(proxy.mock.requests.at(-1).body.messages[1].reasoning_details).toEqual(details(written));
});

describe('with a short memory', () => {
  const brief = useProxy({ proxy: { ttl_seconds: 3 } });

  it('remembers a value while the client goes on sending it, and no longer', async () => {
    const client = clientOf(brief.server);
    brief.mock.answer = saying('Noted @');
    const reply = await replyTo(client, user(KINDS[0].message));
    brief.mock.answer = () => ({ json: completion('Fine.') });
    const goesUpAfter = async (ms) => {
      await sleep(ms);
      await chat(client, [reply, user('Go on')]);
      return brief.mock.requests.at(-1).text.includes(PASSWORD);
    };
    for (let i = 0; i < 7; i++) expect(await goesUpAfter(500)).toBe(false);
    reply.content += '.';
    expect([await goesUpAfter(0), await goesUpAfter(3100)]).toEqual([false, true]);
  });
});
