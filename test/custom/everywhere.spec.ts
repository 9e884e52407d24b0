import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { rehydrateCall, transformCall } from '../../src/engine/streams/stream-calls';
import { collect, openaiOf } from '../proxy/format-clients';
import { byCharacter, chatEvents } from '../proxy/openai-replies';
import { everyCutting, run } from '../streams/cutting';
import { refusal, useEngine } from '../support/engine';
import { useProxy } from '../support/mock-llm';

const entities = [
  { id: 'ticket', pattern: 'ticket!\\s+[a-z]+', id_prefix: 'tkt' },
  { id: 'project', values: ['wow! big plan', 'night owl'] },
  { id: 'ssn', pattern: 'my number \\w+' },
];
const policyOf = (name, entity_actions) => ({
  name,
  version: '1',
  extends: 'default',
  entities,
  output_guard: { entity_actions },
});
const policies = {
  'masks.yaml': policyOf('masks', { custom: 'mask' }),
  'blocks.yaml': policyOf('blocks', { 'custom:project': 'block' }),
  'warns.yaml': policyOf('warns', {}),
};
const TEXT = 'It is ticket!\n\nabc now. So wow! big plan and night\nowl too. All done here.';

describe('in the engine', () => {
  const coat = useEngine({ policies });
  const sessionUnder = (policy) => coat.transform({ input: 'hello', policy });

  it('warns of, masks or blocks a custom value that the model wrote', async () => {
    const { session_id } = await sessionUnder('warns');
    const { guard } = await coat.rehydrate({ session_id, output: 'the night owl' });
    expect(guard.triggers).toMatchObject([{ type: 'custom:project', action: 'warn' }]);
    expect(await coat.restore(await sessionUnder('masks'), 'the night owl')).toBe('the [PROJECT]');
    await expect(coat.restore(await sessionUnder('blocks'), 'the night owl')).rejects.toMatchObject(
      refusal('OUTPUT_BLOCKED', 'custom:project'),
    );
  });

  it.each([
    ['masks', TEXT, 'It is [TICKET] now. So [PROJECT] and [PROJECT] too. All done here.'],
    ['warns', 'It is my number one today. All done here.', 'It is [SSN] today. All done here.'],
  ])('guards a stream under %s, wherever it is cut', async (policy, output, guarded) => {
    const { session_id } = await sessionUnder(policy);
    for (const chunks of everyCutting(output)) {
      const stream = await rehydrateCall(coat.engine.rehydrator, coat.engine.limits).open(UNRESTRICTED_CALLER, {
        session_id,
      });
      const { early, text } = await run(stream, chunks);
      expect(text).toBe(guarded);
      expect(early).toContain('It is [');
    }
  });

  it('transforms a stream as it does the whole text, wherever it is cut', async () => {
    const { safe_text } = await coat.transform({ input: TEXT, policy: 'warns' });
    expect(safe_text).toBe(
      'It is {{ticket:tkt_001}} now. So {{custom:x_001}} and {{custom:x_002}} too. All done here.',
    );
    for (const chunks of everyCutting(TEXT)) {
      const stream = await transformCall(coat.engine.transformer).open(UNRESTRICTED_CALLER, { policy: 'warns' });
      expect((await run(stream, chunks)).text).toBe(safe_text);
    }
  });
});

describe('over HTTP', () => {
  const proxy = useProxy(
    {},
    { policies: { ...policies, 'default.yaml': { ...policyOf('default', {}), entities: entities.slice(1) } } },
  );
  const post = async (path, body) => {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(proxy.server.url + path, { method: 'POST', headers, body: JSON.stringify(body) });
    expect(response.status).toBe(200);
    return JSON.parse(await response.text());
  };

  it('hides a custom value from the provider, and restores it in the stream', async () => {
    proxy.mock.answer = () => ({ pieces: [chatEvents({ text: 'On {{custom:x_001}}.' }, byCharacter).join('')] });
    const messages = [{ role: 'user' as const, content: 'how is night owl going' }];
    const chunks = await collect(
      await openaiOf(proxy).chat.completions.create({ model: 'mock', messages, stream: true }),
    );
    expect(chunks.map(({ choices }) => choices[0]?.delta.content ?? '').join('')).toBe('On night owl.');
    expect(proxy.mock.requests[0].text).toContain('how is {{custom:x_001}} going');
  });

  it("revokes by token, and by a value of any policy's type", async () => {
    const input = 'ticket! abc, wow! big plan, ticket! xyz';
    const { safe_text: output, session_id } = await post('/v1/transform', { input, policy: 'masks' });
    await post('/v1/revoke', { token: '{{custom:x_001}}', session_id });
    await post('/v1/revoke', { value: 'TICKET! ABC', entity_type: 'custom:ticket' });
    expect((await post('/v1/rehydrate', { output, session_id })).restored_text).toBe(
      '[DELETED], [DELETED], ticket! xyz',
    );
  });
});
