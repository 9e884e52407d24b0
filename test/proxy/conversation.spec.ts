import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseProxyMemory } from '../../src/server/proxy/conversation/memory';
import { leaksIn } from '../support/canaries';
import { apiKey, keyOf } from '../support/credentials';
import { describeOnEachDatabase } from '../support/database';
import { useNodes } from '../support/database-servers';
import { useProxy } from '../support/mock-llm';
import {
  ADA,
  BO,
  chat,
  clientOf,
  completion,
  CY,
  delta,
  E1,
  E2,
  E3,
  failureOf,
  lastSent,
  parrot,
  replyTo,
  STREAM_END,
  textOf,
  user,
} from './conversation-support';

const auth = { api_keys: [apiKey('app', ['admin']), apiKey('other', ['proxy'])] };
const proxy = useProxy({ auth });
const client = (server, session?, key = 'app') =>
  clientOf(server, { 'x-coatcheck-key': keyOf(key), 'x-coatcheck-session': session });

/** A model on the Responses API that says the input again, after the first token of all. */
function responder({ body }) {
  const content = [{ type: 'output_text', text: `${E1} ${body.input}`, annotations: [] }];
  return { json: { id: randomUUID(), object: 'response', output: [{ type: 'message', role: 'assistant', content }] } };
}
const respond = (via, input, previous?) =>
  via.responses.create({ model: 'm', input, previous_response_id: previous?.id });

beforeEach(() => void (proxy.mock.answer = parrot));

it('numbers across messages and turns', async () => {
  const messages = [user(ADA), user(BO)];
  messages.push(await replyTo(client(proxy.server), messages), user(`${CY} and ${ADA}`));
  expect((await replyTo(client(proxy.server), messages)).content).toBe(`${CY} and ${ADA}`);
  expect(lastSent(proxy.mock)).toEqual([E1, E2, E2, `${E3} and ${E1}`]);
});

it('reads a message as the answer to the one before, and not as it was read elsewhere', async () => {
  const sentAfter = async (question) => {
    await replyTo(client(proxy.server), [user('Hi'), { role: 'assistant', content: question }, user('536228174')]);
    return lastSent(proxy.mock).at(-1);
  };
  expect(await sentAfter('How many rows are there?')).toBe('536228174');
  expect(await sentAfter('What is your social security number?')).toBe('{{ssn:ss_001}}');
});

it('gives each of 50 conversations at once its own value only', async () => {
  proxy.mock.answer = () => ({ json: completion(`${E1} ${E2}`) });
  const emails = Array.from({ length: 50 }, (_, i) => `user${i}@example.com`);
  const replies = await Promise.all(emails.map((email) => replyTo(client(proxy.server), [user('Hi'), user(email)])));
  expect(replies.map(({ content }) => content)).toEqual(emails.map((email) => `${email} ${E2}`));
});

it('scans only the new messages at turn 50, and sends the earlier ones as before', async () => {
  const scans = async () => {
    const { text } = await proxy.server.call('GET', '/metrics', { headers: { 'x-api-key': keyOf('app') } });
    return Number(/^guardai_transform_duration_seconds_count\S* (\d+)/m.exec(text)[1]);
  };
  const messages = [];
  const turn = async (i) => {
    messages.push(user(`Turn ${i} is for guest${i}@example.com.`));
    messages.push(await replyTo(client(proxy.server), messages));
  };
  for (let i = 1; i < 50; i++) await turn(i);
  const before = await scans();
  await turn(50);
  expect((await scans()) - before).toBe(2);
  const sent = proxy.mock.requests.map(({ text }) => text);
  expect(sent.filter((text, i) => i > 0 && !text.startsWith(sent[i - 1].slice(0, -2)))).toEqual([]);
});

it('sends back two replies that looked the same, each as it was written', async () => {
  const logs = clientOf(proxy.server, { 'x-coatcheck-key': keyOf('app'), 'x-coatcheck-channel': 'log_safe' });
  const messages = [user(`${ADA} or ${BO}?`)];
  for (const written of [E1, E2, 'Done']) {
    proxy.mock.answer = () => ({ json: completion(written) });
    messages.push(await replyTo(logs, messages, { metadata: { by: CY } }), user('Go on'));
  }
  expect([messages[1].content, messages[3].content]).toEqual(['[REDACTED]', '[REDACTED]']);
  expect(lastSent(proxy.mock)).toEqual([`${E1} or ${E2}?`, E1, 'Go on', E2, 'Go on']);
});

it('keeps the tokens of a named session when the history is trimmed, for its credential only', async () => {
  await chat(client(proxy.server, 'trip'), user(ADA));
  proxy.mock.answer = () => ({ json: completion(`${E1} ${E2}`) });
  expect((await replyTo(client(proxy.server, 'trip'), user(BO))).content).toBe(`${ADA} ${BO}`);
  expect((await replyTo(client(proxy.server, 'trip', 'other'), user('Hi'))).content).toBe(`${E1} ${E2}`);
});

it("continues a response on two branches, and refuses another credential's or an unknown one", async () => {
  proxy.mock.answer = responder;
  const app = client(proxy.server);
  const root = await respond(app, ADA);
  const [left, right] = await Promise.all([respond(app, BO, root), respond(app, CY, root)]);
  expect((await respond(app, E2, left)).output_text).toBe(`${ADA} ${BO}`);
  expect((await respond(app, E2, right)).output_text).toBe(`${ADA} ${CY}`);
  const strangers = await failureOf(respond(client(proxy.server, undefined, 'other'), 'Hi', root));
  const unknown = await failureOf(respond(app, 'Hi', { id: 'resp_0' }));
  expect([strangers.status, strangers.message, proxy.mock.requests.length]).toEqual([400, unknown.message, 5]);
});

it.each([undefined, 'made-up'])('gives no value a token that an earlier response made up (name: %s)', async (name) => {
  proxy.mock.answer = responder;
  const app = client(proxy.server, name);
  expect((await respond(app, ADA, await respond(app, 'Hi'))).output_text).toBe(`${E1} ${ADA}`);
  expect(proxy.mock.requests[1].body.input).toBe(E2);
});

describeOnEachDatabase('a conversation', (database) => {
  const start = useNodes();

  it('goes on at a second node and after a restart, and stores no value in the clear', async () => {
    const env = await database.env();
    const node = () => start(env, { auth, llm: proxy.mock.settings() });
    const [first, second] = await Promise.all([node(), node()]);
    const written = 'Sure, {{ EMAIL:E_1 }}. Ask Nora Quill too.';
    const histories = new Map([undefined, 'canary-name'].map((name) => [name, [user(`I am ${ADA}`)]]));
    proxy.mock.answer = () => ({ pieces: [delta(written), STREAM_END] });
    for (const [name, messages] of histories) {
      const content = await textOf(chat(client(first, name), messages, { stream: true }));
      expect(content).toBe(`Sure, ${ADA}. Ask Nora Quill too.`);
      messages.push({ role: 'assistant', content }, user(BO));
    }
    proxy.mock.answer = responder;
    const root = await respond(client(first), CY);
    await first.stop('SIGKILL');

    for (const server of [second, await node()]) {
      proxy.mock.answer = parrot;
      for (const [name, messages] of histories) {
        expect((await replyTo(client(server, name), messages)).content).toBe(BO);
        expect(lastSent(proxy.mock)).toEqual([`I am ${E1}`, written, E2]);
      }
      proxy.mock.answer = responder;
      expect((await respond(client(server), BO, root)).output_text).toBe(`${CY} ${BO}`);
    }
    const dump = await database.dump(env);
    const blobs = [...dump.toString('latin1').matchAll(/\\x([\da-f]+)/g)].map(([, hex]) => Buffer.from(hex, 'hex'));
    expect(leaksIn(Buffer.concat([dump, ...blobs]), [ADA, BO, CY, 'Nora Quill', 'canary-name', root.id])).toEqual([]);
  });

  it('has one winner for a name, and forgets its notes in time', async () => {
    const opened = await database.open();
    const [memory, brief] = [60, 0.001].map((seconds) => new DatabaseProxyMemory(opened, seconds));
    const claimAll = async (texts, stale?) => [
      ...new Set(await Promise.all(texts.map((text) => memory.claim('name', text, stale)))),
    ];
    const winners = await claimAll(['a', 'b', 'c']);
    expect(winners).toHaveLength(1);
    expect(await claimAll(['d', 'e'], winners[0])).toEqual([expect.stringMatching(/[de]/)]);
    await brief.put(new Map([['name', 'f']]));
    await sleep(5);
    expect([await memory.get(['name']), await claimAll(['g'])]).toEqual([new Map(), ['g']]);
  });
});

describe('with a short memory and no auth', () => {
  const brief = useProxy({ proxy: { ttl_seconds: 1 } });

  it('keeps a name to one provider key, and refuses an expired response', async () => {
    brief.mock.answer = responder;
    const via = (key) => clientOf(brief.server, { 'x-coatcheck-session': 'a' }, keyOf(key));
    const root = await respond(via('one'), ADA);
    expect((await respond(via('two'), 'Hi')).output_text).toBe(`${E1} Hi`);
    await sleep(1100);
    expect((await failureOf(respond(via('one'), 'Hi', root))).message).toContain('expired');
  });
});
