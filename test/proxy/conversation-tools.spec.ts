import { readFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { apiKey, keyOf } from '../support/credentials';
import { useProxy } from '../support/mock-llm';
import { ADA, BO, chat, clientOf, completion, E1, lastSent, parrot, replyTo, user } from './conversation-support';

const manual = readFileSync(packageFile('docs/guides/proxy.md'), 'utf8');
const policy = (name, more) => ({ [`${name}.yaml`]: { name, version: '1', ...more } });
const policies = {
  'agent.yaml': /```yaml\n(name: agent\n[^`]+)```/.exec(manual)[1],
  ...policy('closed', { extends: 'default', tools: { '*': 'log_safe', send_email: 'tool_payload' } }),
  ...policy('broad', { extends: 'agent', tools: { '*': 'tool_payload' } }),
  ...policy('named', { extends: 'agent', tools: { web_fetch: 'tool_payload' } }),
  ...policy('local', { rules: [{ entity_type: 'email', conditions: [{ when: { model: 'own' }, action: 'allow' }] }] }),
};
const api_keys = [
  apiKey('app', ['admin']),
  apiKey('logs', ['proxy'], { channels: ['log_safe'] }),
  apiKey('both', ['proxy'], { channels: ['log_safe', 'tool_payload'] }),
];
const proxy = useProxy({ auth: { api_keys } }, { policies });
const clientWith = ({ key = 'app', policy, channel }) =>
  clientOf(proxy.server, {
    'x-coatcheck-key': keyOf(key),
    'x-coatcheck-policy': policy,
    'x-coatcheck-channel': channel,
  });

async function argumentFor(name, options, to = E1) {
  const call = { id: 'c', type: 'function', function: { name, arguments: JSON.stringify({ to }) } };
  proxy.mock.answer = () => ({ json: completion(null, { tool_calls: [call] }) });
  return JSON.parse((await replyTo(clientWith(options), user(ADA))).tool_calls[0].function.arguments).to;
}

it.each([
  ['web_fetch', {}, ADA],
  ['web_fetch', { policy: 'agent' }, '[REDACTED]'],
  ['constructor', { policy: 'agent' }, ADA],
  ['web_fetch', { policy: 'closed' }, '[REDACTED]'],
  ['send_email', { policy: 'closed' }, ADA],
  ['web_fetch', { policy: 'broad' }, '[REDACTED]'],
  ['web_fetch', { policy: 'named' }, ADA],
  ['send_email', { channel: 'log_safe' }, '[REDACTED]'],
  ['send_email', { channel: 'customer_email' }, ADA],
  ['send_email', { key: 'logs' }, '[REDACTED]'],
  ['send_email', { key: 'both' }, ADA],
])('gives %s under %j the argument %s', async (name, options, expected) => {
  expect(await argumentFor(name, options)).toBe(expected);
});

it("guards a tool's arguments as strictly as the credential's channel", async () => {
  expect([await argumentFor('send_email', {}, BO), await argumentFor('send_email', { key: 'logs' }, BO)]).toEqual([
    BO,
    '[EMAIL]',
  ]);
});

it('reports a channel that the policy does not have', async () => {
  const content = 'name: a\nversion: "1"\nextends: default\ntools:\n  web_fetch: logsafe\n';
  const { errors } = await proxy.server.post('/v1/admin/policy/validate', { content }, { 'x-api-key': keyOf('app') });
  expect(errors).toMatchObject([{ line: 5, message: expect.stringContaining('"log_safe"') }]);
});

it("tells the policy's conditions the model, and reuses nothing for another", async () => {
  proxy.mock.answer = parrot;
  for (const [model, sent] of Object.entries({ own: ADA, hosted: E1 })) {
    await chat(clientWith({ policy: 'local' }), user(ADA), { model });
    expect(lastSent(proxy.mock)).toEqual([sent]);
  }
});
