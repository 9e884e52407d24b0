import { apiKey, withKey } from '../support/credentials';
import { useServer } from '../support/server';
import { CARD, EMAIL, NAME, OTHER_EMAIL, PHONE, policyFile, SSN } from '../support/values';
import { dialectOn, failure } from './support';

const SCOPES = ['transform', 'rehydrate'];
const server = useServer({
  policies: {
    ...policyFile('masking', { rules: [{ entity_type: 'ssn', action: 'hard_mask' }] }),
    ...policyFile('blocking', { output_guard: { entity_actions: { credit_card: 'block' } } }),
    ...policyFile('shop', { entities: [{ id: 'order_ref', pattern: '#A-\\d{6}' }] }),
  },
  settings: {
    auth: {
      api_keys: [
        apiKey('app', ['admin']),
        apiKey('bound', SCOPES, { policies: ['default'] }),
        apiKey('logs', SCOPES, { channels: ['log_safe'] }),
      ],
    },
  },
});
const { call, redact, tryRedact, restore } = dialectOn(server, withKey('app'));
const bound = dialectOn(server, withKey('bound'));
const TEXT = `${NAME} paid $1,200.50, ${EMAIL}`;

describe('entities', () => {
  it('hides exactly the named types, also those that the policy allows', async () => {
    const reply = await redact(TEXT, { entities: ['EMAIL', 'AMOUNT'] });
    expect(reply.text).toBe(`${NAME} paid [AMOUNT_1], [EMAIL_1]`);
    expect((await restore(reply)).text).toBe(TEXT);
  });

  it('counts as absent when empty', async () => {
    expect((await redact(TEXT, { entities: [] })).text).toBe('[PERSON_1] paid $1,200.50, [EMAIL_1]');
  });

  it.each(['SSN', 'EMAIL'])('with %s undoes no mask and no block', async (type) => {
    const masked = await redact(`SSN ${SSN}`, { policy: 'masking', entities: [type] });
    expect(masked).toMatchObject({ text: 'SSN [SSN]', entities: [{ token: '[SSN]', type: 'SSN' }] });
    expect(await tryRedact(`SSN ${SSN}`, { policy: 'strict-pii', entities: [type] })).toMatchObject(
      failure(403, 'forbidden', 'ssn'),
    );
  });

  it('names a custom entity by its id', async () => {
    const reply = await redact(`#A-884217 ${EMAIL}`, { policy: 'shop', entities: ['ORDER_REF'] });
    expect(reply).toMatchObject({ text: `[ORDER_REF_1] ${EMAIL}`, entities: [{ type: 'ORDER_REF' }] });
    expect((await restore(reply)).text).toBe(`#A-884217 ${EMAIL}`);
  });
});

describe('an inline policy', () => {
  it.each([
    [{}, '[PERSON_1] paid $1,200.50, [EMAIL_1]'],
    [{ entities: ['PERSON'] }, `[PERSON_1] paid $1,200.50, ${EMAIL}`],
    [{ allow_list: [NAME.toUpperCase()] }, `${NAME} paid $1,200.50, [EMAIL_1]`],
    [{ rules: [{ entity_type: 'EMAIL', action: 'block' }] }, '[PERSON_1] paid $1,200.50, [BLOCKED]'],
    [
      {
        rules: [
          { entity_type: '*', protection_level: 1 },
          { entity_type: 'amount', action: 'allow' },
        ],
      },
      '[PERSON] paid $1,200.50, [EMAIL]',
    ],
  ])('can be %j', async (policy, expected) => {
    expect((await redact(TEXT, { policy })).text).toBe(expected);
  });

  it('sets the threshold', async () => {
    expect((await redact(`Ask ${NAME}`, { policy: { threshold: 1 } })).entities).toEqual([]);
  });

  it.each([undefined, 'stateless'])('stays with its session (%s), restore rules and all', async (session) => {
    const policy = { rules: [{ entity_type: 'EMAIL', restore_mode: 'partial' }] };
    const first = await redact(EMAIL, { policy, session });
    const next = { session: first.rehydration_key ?? first.session };
    expect((await restore(await redact(OTHER_EMAIL, next), '[EMAIL_1]')).text).toBe('a***@example.com');
    expect((await tryRedact('', { ...next, policy })).status).toBe(200);
    expect(await tryRedact('', { ...next, policy: {} })).toMatchObject(failure(400, 'invalid_request', 'policy'));
  });

  it('keeps from the guard what it leaves visible', async () => {
    expect((await restore(await redact(CARD, { policy: { entities: ['EMAIL'] } }))).text).toBe(CARD);
  });
});

describe('a credential that is bound to policies', () => {
  it.each([
    { policy: 'masking' },
    { entities: ['EMAIL'] },
    { policy: { entities: ['EMAIL'] } },
    { policy: { allow_list: [EMAIL] } },
    { policy: { threshold: 1 } },
    { policy: { rules: [{ entity_type: 'contact', action: 'allow' }] } },
  ])('cannot send %j, nor use a session that did', async (more) => {
    expect(await bound.tryRedact(TEXT, more)).toMatchObject(failure(403, 'forbidden'));
    const { session } = await redact('', more);
    expect((await bound.tryRedact(TEXT, { session })).status).toBe(more.policy ? 403 : 200);
  });

  it('can tighten', async () => {
    const policy = { rules: [{ entity_type: 'AMOUNT', action: 'tokenize' }] };
    expect((await bound.redact(TEXT, { policy })).text).toBe('[PERSON_1] paid [AMOUNT_1], [EMAIL_1]');
  });
});

describe('a rehydrate', () => {
  it("keeps to the credential's channel, and to one that is asked for", async () => {
    const reply = await redact(EMAIL, { policy: { rules: [{ entity_type: '*', restore_mode: 'full' }] } });
    expect((await dialectOn(server, withKey('logs')).restore(reply)).text).toBe('[REDACTED]');
    expect((await restore(reply, reply.text, { output_channel: 'log_safe' })).text).toBe('[REDACTED]');
  });

  it('is guarded', async () => {
    expect((await restore(await redact(EMAIL), `[EMAIL_1] ${CARD}`)).text).toBe(`${EMAIL} [CREDIT_CARD]`);
    const { session } = await redact('', { policy: 'blocking' });
    expect(await call('POST', '/v1/rehydrate', { text: CARD, session })).toMatchObject(
      failure(403, 'forbidden', 'guard'),
    );
  });

  it('gives no revoked value', async () => {
    const reply = await redact(PHONE, { session: 'stateless' });
    await call('POST', '/v1/revoke', { entity_type: 'phone', value: PHONE });
    expect((await restore(reply)).text).toBe('[DELETED]');
  });
});
