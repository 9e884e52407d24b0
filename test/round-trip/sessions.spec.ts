import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { refusal, sessionOf, testSecret, useEngine } from '../support/engine';
import { eventually } from '../support/eventually';
import { E1, E2, EMAIL, OTHER_EMAIL, policyFile } from '../support/values';

const EXPIRED = refusal('SESSION_EXPIRED');
const addresses = (count) => Array.from({ length: count }, (_, i) => `user${i}@example.com`).join(' ');

let time = Date.UTC(2030, 0, 1);
const now = () => time;
const engine = useEngine({ now, policies: policyFile('passing') });
const start = (fields = {}, on = engine) => on.transform({ input: EMAIL, ...fields });
const byId = ({ session_id }, on = engine) => on.restore({ session_id }, E1);

describe('session modes', () => {
  const otherNode = useEngine({ now });
  const storeless = useEngine({ store: undefined });

  it('gives a blob and a working id by default', async () => {
    const response = await start();
    expect([await byId(response), await otherNode.restore(response)]).toEqual([EMAIL, EMAIL]);
  });

  it('keeps nothing of a sealed session, and sends no blob for a stored one', async () => {
    await expect(byId(await start({ session_mode: 'sealed' }))).rejects.toMatchObject(EXPIRED);
    const stored = await start({ session_mode: 'stored' });
    expect([stored.session_state, await byId(stored)]).toEqual([undefined, EMAIL]);
  });

  it('keeps the id while the store holds the session, and gives a new one elsewhere', async () => {
    const first = await start();
    const next = { input: OTHER_EMAIL, ...sessionOf(first) };
    expect((await engine.transform(next)).session_id).toBe(first.session_id);
    const forked = await otherNode.transform(next);
    expect(forked.session_id).not.toBe(first.session_id);
    expect(await otherNode.restore(forked, `${E1} ${E2}`)).toBe(`${EMAIL} ${OTHER_EMAIL}`);
  });

  it('seals every session when there is no store', async () => {
    expect((await start({}, storeless)).session_mode).toBe('sealed');
    const stored = start({ session_mode: 'stored' }, storeless);
    await expect(stored).rejects.toMatchObject(refusal('INVALID_INPUT', 'session_mode'));
  });
});

describe('the life of a session', () => {
  it.each(['sealed', 'stored'])('ends a %s one on time, unless a transform renews it', async (session_mode) => {
    const first = await start({ session_mode, ttl_seconds: 60 });
    time += 59_999;
    const renewed = await start(sessionOf(first));
    time += 59_999;
    expect(await engine.restore(renewed)).toBe(EMAIL);
    time += 1;
    await expect(engine.restore(renewed)).rejects.toMatchObject(EXPIRED);
    await expect(start(sessionOf(renewed))).rejects.toMatchObject(EXPIRED);
  });

  it('is an hour by default, and 30 days at most', async () => {
    const month = 30 * 24 * 3600;
    expect(Date.parse((await start()).expires_at)).toBe(time + 3_600_000);
    expect(Date.parse((await start({ ttl_seconds: month })).expires_at)).toBe(time + month * 1000);
    await expect(start({ ttl_seconds: month + 1 })).rejects.toMatchObject(refusal('INVALID_INPUT', 'ttl_seconds'));
  });

  it('has one policy, and restores nothing once that is gone', async () => {
    const first = await start({ policy: 'passing' });
    expect((await start(sessionOf(first))).entities[0].rule_matched).toMatch(/^passing/);
    const other = start({ ...sessionOf(first), policy: 'default' });
    await expect(other).rejects.toMatchObject(refusal('INVALID_INPUT', 'policy'));
    rmSync(join(engine.policiesDir, 'passing.yaml'));
    await eventually(async () => expect(await engine.restore(first)).toBe('[REDACTED]'));
  });
});

describe('who can open a session', () => {
  const rotated = useEngine({ now, secrets: [testSecret('next'), testSecret()] });
  const retired = useEngine({ now, secrets: [testSecret('next')] });

  it("gives one answer for another tenant's, a mismatched and an unknown session", async () => {
    const [{ session_id, session_state }, other] = [await start(), await start()];
    const errors = await Promise.all(
      [
        engine.rehydrate({ output: E1, session_state }, { tenant: 'other' }),
        engine.rehydrate({ output: E1, session_id }, { tenant: 'other' }),
        engine.rehydrate({ output: E1, session_state, session_id: other.session_id }),
        engine.rehydrate({ output: E1, session_id: 'unknown' }),
        engine.rehydrate({ output: E1, session_state: session_state.slice(0, -1) }),
      ].map((call) => call.catch(({ code, message }) => ({ code, message }))),
    );
    expect(errors).toEqual(errors.map(() => ({ ...EXPIRED, message: errors[0].message })));
  });

  it('opens old blobs after a rotation, and only newer ones once the old secret is retired', async () => {
    const old = await start();
    const resealed = await start(sessionOf(old), rotated);
    expect([await rotated.restore(old), await retired.restore(resealed)]).toEqual([EMAIL, EMAIL]);
    await expect(retired.restore(old)).rejects.toMatchObject(EXPIRED);
    await expect(engine.restore(resealed)).rejects.toMatchObject(EXPIRED);
  });
});

describe('bounds', () => {
  const small = useEngine({ now, limits: { session_store_bytes: 5000 } });
  const limits = { session_state_bytes: 1000, session_values: 100 };
  const tight = useEngine({ limits });
  const storeless = useEngine({ limits, store: undefined });

  it('drops sessions that have a blob first, and refuses new ones rather than drop a stored one', async () => {
    const store = () => start({ session_mode: 'stored', ttl_seconds: 60 }, small);
    const [stored, both] = [await store(), await start({}, small)];
    const outcomes = await Promise.allSettled(Array.from({ length: 20 }, store));
    expect(outcomes.at(-1).reason).toMatchObject({ ...refusal('RATE_LIMITED'), retryAfterSeconds: expect.any(Number) });
    await expect(byId(both, small)).rejects.toMatchObject(EXPIRED);
    expect([await byId(stored, small), await small.restore(both)]).toEqual([EMAIL, EMAIL]);
    time += 60_000;
    expect(await byId(await store(), small)).toBe(EMAIL);
  });

  it.each(['both', 'sealed'])('stores a %s session that outgrows its blob', async (session_mode) => {
    const first = await start({ session_mode }, tight);
    const grown = await tight.transform({ input: addresses(50), ...sessionOf(first) });
    expect([grown.session_mode, grown.session_state]).toEqual(['stored', undefined]);
    expect(await tight.restore(grown, `${E1} ${grown.safe_text}`)).toBe(`${EMAIL} ${addresses(50)}`);
  });

  it('refuses such a session when there is no store', async () => {
    const call = storeless.transform({ input: addresses(50) });
    await expect(call).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', 'session_state_bytes'));
  });

  it('refuses too many values, and leaves the session as it was', async () => {
    const session = sessionOf(await start({ session_mode: 'stored' }, tight));
    const call = tight.transform({ input: addresses(100), ...session });
    await expect(call).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', 'session_values'));
    expect((await tight.transform({ input: OTHER_EMAIL, ...session })).safe_text).toBe(E2);
  });
});
