import { apiKey, keyOf } from '../support/credentials';
import { useProxy } from '../support/mock-llm';
import { ADA, chat, clientOf, E1, failureOf, parrot, user } from './conversation-support';

const api_keys = [
  apiKey('app', ['proxy']),
  apiKey('other', ['transform']),
  apiKey('admin', ['admin']),
  apiKey('slow', ['proxy'], { rate_limit: { per_second: 0.01, burst: 1 } }),
];

describe("with the client's own provider key", () => {
  const proxy = useProxy({ auth: { api_keys }, proxy: { hints: true } });
  const ask = (key, headers = {}, providerKey = undefined, text = ADA) =>
    chat(clientOf(proxy.server, { 'x-coatcheck-key': key && keyOf(key), ...headers }, providerKey), user(text));
  beforeEach(() => void (proxy.mock.answer = parrot));

  it('sends up the listed headers and no other', async () => {
    const own = { 'x-coatcheck-policy': 'default', 'x-coatcheck-session': 'a', 'x-coatcheck-channel': 'export' };
    await ask('app', { ...own, cookie: 'a=b', 'x-user': ADA, 'x-forwarded-host': 'a', 'openai-project': 'p' });
    expect(proxy.mock.requests[0].headers).toEqual({
      ...{ host: new URL(proxy.mock.url).host, connection: 'keep-alive', 'user-agent': 'coatcheck' },
      ...{ 'accept-encoding': 'identity', 'content-type': 'application/json', 'content-length': expect.any(String) },
      ...{ authorization: `Bearer ${keyOf('provider')}`, 'openai-project': 'p' },
    });
  });

  it("keeps our key back when it is in the provider's slot too", async () => {
    await ask('app', { 'x-api-key': keyOf('app') }, keyOf('app'));
    expect(JSON.stringify(proxy.mock.requests[0].headers)).not.toContain(keyOf('app'));
  });

  it.each([
    [undefined, {}, 401, 'X-Coatcheck-Key'],
    ['other', {}, 403, 'scope'],
    ['app', { 'x-coatcheck-channel': 'logsafe' }, 400, 'log_safe'],
    ['app', { 'x-coatcheck-chanel': 'log_safe' }, 400, 'x-coatcheck-channel'],
    ['app', { 'x-coatcheck-policy': 'nothing' }, 400, 'policy'],
    ['app', { 'x-coatcheck-policy': 'strict-pii' }, 403, 'ssn'],
  ])('refuses key %s with %j, and sends nothing', async (key, headers, status, words) => {
    const failure = await failureOf(ask(key, headers, keyOf('app'), 'My SSN is 536-22-8745.'));
    expect(failure).toMatchObject({ status, error: { message: expect.stringContaining(words) } });
    expect([failure.headers.get('x-should-retry'), proxy.mock.requests]).toEqual(['false', []]);
  });

  it('lets a client retry after our own rate limit', async () => {
    await ask('slow');
    const { type, headers } = await failureOf(ask('slow'));
    expect([type, headers.has('retry-after'), headers.has('x-should-retry')]).toEqual([
      'rate_limit_error',
      true,
      false,
    ]);
  });

  it('puts an instruction with no token first, and hints last', async () => {
    await ask('app', {}, undefined, 'Please call Frau Julia Schneider.');
    const { messages } = proxy.mock.requests[0].body;
    expect(messages[0].content).toMatch(/^Placeholders[^{]+$/);
    expect(JSON.stringify(messages.at(-1))).toContain('{{person:p_001}} is female');
  });
});

describe('with a provider key in the settings', () => {
  const proxy = useProxy(
    { auth: { api_keys }, proxy: { instruction: false } },
    { provider: { api_key: keyOf('ours') } },
  );

  it('takes our key from the key slot, and sends its own', async () => {
    proxy.mock.answer = () => ({ json: {} });
    await chat(clientOf(proxy.server, {}, keyOf('app')), user(ADA));
    await proxy.server.call('GET', '/proxy/anthropic/v1/models', { headers: { 'x-api-key': keyOf('app') } });
    expect(proxy.mock.requests.map(({ headers }) => [headers.authorization, headers['x-api-key']])).toEqual([
      [`Bearer ${keyOf('ours')}`, undefined],
      [undefined, keyOf('ours')],
    ]);
    expect(proxy.mock.requests[0].body.messages).toEqual([user(E1)]);
    expect((await failureOf(clientOf(proxy.server).models.list())).status).toBe(401);
  });

  it('does not show that key in the diagnostics', async () => {
    const { text } = await proxy.server.call('GET', '/v1/diagnostics', { headers: { 'x-api-key': keyOf('admin') } });
    expect([text.includes(proxy.mock.url), text.includes(keyOf('ours'))]).toEqual([true, false]);
  });

  it('does not show that key when the provider quotes it', async () => {
    proxy.mock.answer = () => ({ status: 401, json: { error: { message: `Bad key ${keyOf('ours')}` } } });
    const failure = await failureOf(clientOf(proxy.server, {}, keyOf('app')).models.list());
    expect(failure.error.message).toBe('Bad key [REDACTED]');
  });
});
