import { setTimeout as sleep } from 'node:timers/promises';
import { apiKey, keyOf } from '../support/credentials';
import { useServer } from '../support/server';
import { AWS_KEY, CARD, EMAIL, NAME, OTHER_EMAIL } from '../support/values';
import { dialectOn, failure } from './support';

const SCOPES = ['transform', 'rehydrate'];
const server = useServer({
  settings: {
    auth: {
      api_keys: [
        apiKey('app', SCOPES),
        apiKey('other', SCOPES, { tenant: 'globex' }),
        apiKey('one-way', ['transform']),
        apiKey('limited', SCOPES, { rate_limit: { per_second: 0.01, burst: 2 } }),
      ],
    },
  },
});
const as = (name) => dialectOn(server, { authorization: `Bearer ${keyOf(name)}` });
const { call, redact, tryRedact, restore, stream } = as('app');
const minutesLeft = ({ expires_at }) => (Date.parse(expires_at) - Date.now()) / 60_000;

describe('POST /v1/redact', () => {
  it('gives both text fields, true spans, whole milliseconds, no null and no key', async () => {
    const reply = await tryRedact(`Hi, I'm Ada Lovelace.\nEmail: ada@analytic-engines.com\nCard: ${CARD}`, {
      locale: 'auto',
      policy: null,
      made_up: 1,
    });
    const redacted = "Hi, I'm [PERSON_1].\nEmail: [EMAIL_1]\nCard: [CARD_1]";
    const entity = (type, span) => ({ token: `[${type}_1]`, type, span, confidence: expect.any(Number) });
    expect(reply.body).toEqual({
      redacted,
      text: redacted,
      session: expect.stringMatching(/^ses_[\da-f]{32}$/),
      entities: [entity('PERSON', [8, 20]), entity('EMAIL', [29, 53]), entity('CARD', [60, 79])],
      latency_ms: Math.round(reply.body.latency_ms),
      expires_at: expect.any(String),
    });
    expect(minutesLeft(reply.body)).toBeCloseTo(15, 0);
    expect(reply.headers).toMatchObject({ 'content-type': expect.stringMatching(/^application\/json/) });
  });

  it('answers a list with an equally long one, in one numbering', async () => {
    const { redacted, text, entities } = await redact([`😀 ${EMAIL}`, '', `${OTHER_EMAIL} ${EMAIL}`]);
    expect([redacted, text]).toEqual(Array(2).fill(['😀 [EMAIL_1]', '', '[EMAIL_2] [EMAIL_1]']));
    expect(entities.map(({ index, span }) => [index, ...span]).join(' ')).toBe('0,2,17 2,0,14 2,15,30');
    expect((await redact([EMAIL])).text).toEqual(['[EMAIL_1]']);
    expect((await redact([])).text).toEqual([]);
  });

  it('takes empty text both ways', async () => {
    const reply = await redact('');
    expect(reply).toMatchObject({ redacted: '', entities: [] });
    expect(await restore(reply)).toEqual({ text: '', replaced: 0, unknown: [], latency_ms: expect.any(Number) });
  });

  it("counts by the dialect's types", async () => {
    const { redacted } = await redact(`${AWS_KEY} and password: Tr0ub4dor&3 and date of birth: 1985-03-14`);
    expect(redacted).toBe('[SECRET_1] and password: [SECRET_2] and date of birth: [DOB_1]');
  });

  it('takes 131,072 characters in all, counted in code points', async () => {
    expect((await tryRedact('😀'.repeat(131_072))).status).toBe(200);
    const tooLarge = failure(413, 'payload_too_large', '131072');
    expect(await tryRedact([' '.repeat(131_072), ' '])).toMatchObject(tooLarge);
    expect(await call('POST', '/v1/redact/stream', { chunks: [' '.repeat(131_073)] })).toMatchObject(tooLarge);
  });

  it.each([
    [{ text: 7 }, 'text'],
    [{ text: [null] }, 'text[0]'],
    [{ locale: 'no such place' }, 'locale'],
    [{ policy: 'nope' }, 'policy'],
    [{ policy: { threshold: 2 } }, 'policy.threshold'],
    [{ policy: { rules: [{ entity_type: 'EMIAL' }] } }, 'policy.rules[0].entity_type'],
    [{ entities: ['EMIAL'] }, 'entities[0]'],
    [{ placeholder: '' }, 'placeholder'],
    [{ placeholder: '[{N}0]' }, 'placeholder'],
  ])('refuses %j in the flat shape, naming the field', async (more, field) => {
    const { status, body, headers } = await tryRedact(EMAIL, more);
    expect({ status, body }).toEqual(failure(400, 'invalid_request', field));
    expect(headers['x-request-id']).toBe(body.request_id);
  });
});

describe('sessions', () => {
  it('go on, are described, are renewed by a rehydrate, and can be deleted', async () => {
    const first = await redact(EMAIL, { locale: 'de-AT' });
    const { session } = first;
    const path = `/v1/sessions/${session}`;
    expect(await redact(`${OTHER_EMAIL} ${EMAIL}`, { session })).toMatchObject({
      session,
      text: '[EMAIL_2] [EMAIL_1]',
    });
    const { body: info } = await call('GET', path);
    expect(info).toMatchObject({ id: session, locale: 'de-AT', policy: 'default', expired: false });
    expect(info).toMatchObject({ chars_processed: 45, entities_detected: 3, created_at: expect.stringMatching(/Z$/) });

    await sleep(1100);
    expect(await restore(first, '[EMAIL_2] [EMAIL_3]')).toMatchObject({ replaced: 1, unknown: ['[EMAIL_3]'] });
    expect((await call('GET', path)).body.expires_at > info.expires_at).toBe(true);

    const gone = failure(404, 'session_not_found');
    for (const method of ['GET', 'DELETE']) expect(await as('other').call(method, path)).toMatchObject(gone);
    expect(await call('DELETE', path)).toMatchObject({ status: 204, text: '' });
    expect(await call('GET', path)).toMatchObject(gone);
    expect(await tryRedact('', { session })).toMatchObject(gone);
    expect(await call('POST', '/v1/rehydrate', { text: '', session })).toMatchObject(gone);
    expect(server.log()).not.toContain(session.slice(-12));
  });

  it('give concurrent calls different placeholders', async () => {
    const { session } = await redact('');
    const emails = Array.from({ length: 20 }, (_, i) => `user${i}@example.com`);
    const replies = await Promise.all(emails.map((email) => redact(email, { session })));
    expect((await restore({ session }, replies.map(({ text }) => text).join())).text).toBe(emails.join());
  });

  it('can be stateless, and then chain by their key', async () => {
    const first = await redact(EMAIL, { session: 'stateless' });
    expect(first).toMatchObject({ session: 'stateless', rehydration_key: expect.stringMatching(/^skey_/) });
    expect(first).not.toHaveProperty('expires_at');
    const second = await redact(OTHER_EMAIL, { session: first.rehydration_key });
    expect(second.session).toBe('stateless');
    expect((await restore(second, '[EMAIL_1] [EMAIL_2]')).text).toBe(`${EMAIL} ${OTHER_EMAIL}`);
    expect((await restore(first, '[EMAIL_2]')).text).toBe('[EMAIL_2]');
    await expect(as('other').restore(first)).rejects.toThrow('session_not_found');
    await expect(restore({ session: 'stateless' }, '')).rejects.toThrow('rehydration_key');
  });

  it('do not open in the other dialect', async () => {
    const native = await call('POST', '/v1/transform', { input: EMAIL });
    const { session_id: id, session_state: blob } = native.body;
    for (const session of [`ses_${id.replaceAll('-', '')}`, `skey_${blob}`, id]) {
      await expect(restore({ session }, '[EMAIL_1]')).rejects.toThrow('session_not_found');
    }
    const { rehydration_key: key } = await redact(EMAIL, { session: 'stateless' });
    const reply = await call('POST', '/v1/rehydrate', { output: '{{email:e_001}}', session_state: key.slice(5) });
    expect(reply.body.code).toBe('GUARDAI_SESSION_EXPIRED');
  });
});

describe('POST /v1/rehydrate', () => {
  it('fails on an unknown token only if strict', async () => {
    const { session } = await redact(EMAIL);
    const reply = await call('POST', '/v1/rehydrate', { text: '[EMAIL_1] [PERSON_9]', session, strict: true });
    expect(reply).toMatchObject(failure(400, 'unknown_token'));
    expect((await restore({ session }, '[EMAIL_1] a[i] [x]', { strict: true })).text).toBe(`${EMAIL} a[i] [x]`);
  });

  it.each([
    ['nobody', 401, 'unauthorized', 'GUARDAI_AUTH_FAILED'],
    ['one-way', 403, 'forbidden', 'GUARDAI_POLICY_DENIED'],
  ])('refuses %s in the dialect of the body', async (name, status, code, nativeCode) => {
    const send = (body) => as(name).call('POST', '/v1/rehydrate', body);
    expect(await send({ text: '', session: 'ses_1' })).toMatchObject(failure(status, code));
    expect((await send({ output: '' })).body).toEqual({
      code: nativeCode,
      error: expect.any(String),
      request_id: expect.any(String),
    });
    const { body } = await send({ text: ' '.repeat(100_000) });
    expect(body).toMatchObject({ code: nativeCode, error: expect.any(String), message: body.error });
  });
});

describe('POST /v1/redact/stream', () => {
  it('puts a token in the chunk where its value starts', async () => {
    const events = await stream(['😀 Ask Julia Schn', 'eider at ', '', 'ada@', 'example', '.com now']);
    const chunk = (text, entities = 0) => ['redacted', { text, entities }];
    expect(events).toEqual([
      ['session', expect.objectContaining({ session: expect.stringMatching(/^ses_/) })],
      ...[chunk('😀 Ask [PERSON_1]', 1), chunk(' at '), chunk(''), chunk('[EMAIL_1]', 1), chunk(''), chunk(' now')],
      ['done', { chars: 44 }],
    ]);
    expect((await restore(events[0][1], '[PERSON_1]')).text).toBe(NAME);
  });

  it('keeps its place in JSON', async () => {
    const events = await stream(['{"phone": 40855', '50139, "to"', `: "${EMAIL}`, '"}']);
    expect(events.slice(1, -1).map(([, { text }]) => text)).toEqual([
      '{"phone": "[PHONE_1]"',
      ', "to"',
      ': "[EMAIL_1]',
      '"}',
    ]);
  });
});

describe("other clients' requests", () => {
  it("a gateway's: a list in, `text` out, and a DELETE with a JSON type and no body", async () => {
    const reply = await redact([`I am ${NAME}`, '', EMAIL], { locale: 'auto' });
    const session = reply.session_id ?? reply.session;
    expect((await restore({ session }, reply.text.join('|'))).text).toBe(`I am ${NAME}||${EMAIL}`);
    const headers = { 'content-type': 'application/json' };
    expect((await call('DELETE', `/v1/sessions/${session}`, undefined, headers)).status).toBe(204);
  });

  it("a shield's: a burst of rehydrates, one for each chunk of a reply", async () => {
    const reply = await redact(EMAIL);
    const chunks = Array.from({ length: 60 }, (_, i) => ['', 'to ', '[EMAIL_1]'][i % 3]);
    const restored = await Promise.all(chunks.map((chunk) => restore(reply, chunk, { strict: false })));
    expect(restored.map(({ text }) => text).join('')).toBe(`to ${EMAIL}`.repeat(20));
  });
});

describe('headers', () => {
  const keyed = (key, body) => call('POST', '/v1/redact', body, { 'idempotency-key': key });

  it.each([undefined, 'stateless'])('replay an answer for Idempotency-Key, with session %s', async (session) => {
    const first = await keyed(`k-${session}`, { text: EMAIL, session });
    expect((await keyed(`k-${session}`, { text: EMAIL, session })).text).toBe(first.text);
    expect(await keyed(`k-${session}`, { text: '', session })).toMatchObject(failure(409, 'idempotency_conflict'));
  });

  it('replay no session that was deleted', async () => {
    const { session } = (await keyed('deleted', { text: EMAIL })).body;
    await call('DELETE', `/v1/sessions/${session}`);
    expect((await restore((await keyed('deleted', { text: EMAIL })).body)).text).toBe(EMAIL);
  });

  it('tell of a rate limit', async () => {
    const limited = as('limited');
    expect((await limited.tryRedact('')).headers).toMatchObject({
      'x-ratelimit-limit': '2',
      'x-ratelimit-remaining': '1',
    });
    expect((await limited.call('POST', '/v1/redact/stream', { chunks: [] })).headers['x-ratelimit-remaining']).toBe(
      '0',
    );
    expect(await limited.call('POST', '/v1/rehydrate', { text: '', session: 'ses_1' })).toMatchObject({
      ...failure(429, 'rate_limited'),
      headers: { 'retry-after': expect.stringMatching(/^[\d.]+$/) },
    });
  });
});
