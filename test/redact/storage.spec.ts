import { describeOnEachDatabase } from '../support/database';
import { useNodes } from '../support/database-servers';
import { useServer } from '../support/server';
import { EMAIL, OTHER_EMAIL } from '../support/values';
import { dialectOn, failure } from './support';

describeOnEachDatabase('two nodes', (database) => {
  const start = useNodes();

  it('share a session, its deletion, and every keyed answer but a stateless one', async () => {
    const env = await database.env();
    const [one, two] = (await Promise.all([start(env), start(env)])).map((node) => dialectOn(node));
    const { session } = await one.redact(EMAIL, {
      policy: { rules: [{ entity_type: 'EMAIL', restore_mode: 'partial' }] },
    });
    expect((await two.redact(OTHER_EMAIL, { session })).text).toBe('[EMAIL_2]');
    expect((await one.restore({ session }, '[EMAIL_1] [EMAIL_2]')).text).toBe('a***@example.com ***@example.org');
    expect((await two.call('DELETE', `/v1/sessions/${session}`)).status).toBe(204);
    expect(await one.call('GET', `/v1/sessions/${session}`)).toMatchObject(failure(404, 'session_not_found'));

    const isReplayed = async (body) => {
      const send = (node) => node.call('POST', '/v1/redact', body, { 'idempotency-key': `k-${body.session}` });
      return (await send(one)).text === (await send(two)).text;
    };
    expect(await isReplayed({ text: EMAIL })).toBe(true);
    expect(await isReplayed({ text: EMAIL, session: 'stateless' })).toBe(false);
  });
});

describe('a stateless call', () => {
  const server = useServer({ settings: { limits: { session_state_bytes: 1000 } } });

  it('is refused, and not stored, when its key would be too large', async () => {
    const emails = Array.from({ length: 30 }, (_, i) => `user${i}@example.com`);
    const reply = await dialectOn(server).tryRedact(emails, { session: 'stateless' });
    expect(reply).toMatchObject(failure(413, 'payload_too_large', 'session_state_bytes'));
  });
});

describe('a server with no store', () => {
  const server = useServer({ settings: { session: { store: 'none' } } });

  it('serves stateless calls, and says so to others', async () => {
    const { redact, tryRedact, restore } = dialectOn(server);
    expect((await restore(await redact(EMAIL, { session: 'stateless' }))).text).toBe(EMAIL);
    expect(await tryRedact(EMAIL)).toMatchObject(failure(400, 'invalid_request', '"stateless"'));
  });
});
