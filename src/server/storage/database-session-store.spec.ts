import { describeOnEachDatabase } from '../../../test/support/database';
import { Session } from '../../engine/session/session';
import { encodeSession } from '../../engine/session/session-codec';
import { DatabaseSessionStore } from './database-session-store';

const settings = { mode: 'stored', ttlSeconds: 60, expiresAt: 60_000 };
const change = (entries, expiresAt = 60_000) => ({
  entries,
  reserved: [],
  links: [],
  settings: { ...settings, expiresAt },
});
const adding = (value) => (session) => change([{ id: `e_${session.size + 1}`, type: 'email', value }]);
const valuesOf = (session) => session?.entries.map(({ value }) => value);

describeOnEachDatabase('the session store', (database) => {
  /** Two nodes on one database. */
  async function nodes(cacheBytes = 1e6) {
    const env = await database.env();
    const [db, otherDb] = [
      await database.open(env, { database_ms: 30_000 }),
      await database.open(env, { database_ms: 30_000 }),
    ];
    const clock = { now: 0 };
    const [a, b] = [db, otherDb].map((each) => new DatabaseSessionStore(each, cacheBytes, () => clock.now));
    const create = (tenant, id, value) => {
      const session = new Session(id, tenant, 'default', settings);
      return a.create(session, encodeSession(session.apply(adding(value)(session))));
    };
    const tables = ['sessions', 'session_changes'];
    const backUp = () =>
      db.run((queries) => Promise.all(tables.map((name) => queries.selectFrom(name).selectAll().execute())));
    const restore = (backup) =>
      db.transaction(async (queries) => {
        await queries.deleteFrom('sessions').execute();
        for (const [i, name] of tables.entries()) await queries.insertInto(name).values(backup[i]).execute();
      });
    await create('t', 's', 'first');
    return { db, a, b, clock, create, backUp, restore };
  }

  it('gives back every field on another node', async () => {
    const { a, b } = await nodes();
    const entry = { id: 'p_1', type: 'person', value: 'J\0\ud800 😀', gender: 'female', sameAs: 'e_1' };
    const full = {
      entries: [entry],
      reserved: ['e_9'],
      links: [['e_1', 'p_1']],
      settings: { ...settings, language: 'de' },
    };
    const updated = await a.update('t', 's', () => full);
    expect(encodeSession(await b.get('t', 's'))).toBe(encodeSession(updated));
    expect(updated.entries[1]).toEqual(entry);
  });

  it('renews without a new row, and lets a cached session expire', async () => {
    const { a, b, clock, backUp } = await nodes();
    await b.get('t', 's');
    await a.update('t', 's', () => change([], 90_000));
    expect(await backUp()).toMatchObject([[{ expires_at: 90_000 }], [{ position: 0 }]]);
    clock.now = 89_999;
    expect(valuesOf(await b.get('t', 's'))).toEqual(['first']);
    clock.now = 90_000;
    expect([await b.get('t', 's'), await a.update('t', 's', adding('late'))]).toEqual([undefined, undefined]);
  });

  it.each([
    ['tenant', ['u', 's']],
    ['id', ['t', 'other']],
    ['cut between the two', ['', 'ts']],
  ])('opens no rows copied to another %s', async (_, [tenant, id]) => {
    const { db, a, backUp, restore } = await nodes();
    expect(await a.get(tenant, id)).toBeUndefined();
    const id_hash = db.key.hash(['sessions', tenant, id]);
    await restore((await backUp()).map((rows) => rows.flatMap((row) => [row, { ...row, id_hash }])));
    expect([await a.get(tenant, id), valuesOf(await a.get('t', 's'))]).toEqual([undefined, ['first']]);
  });

  it.each([
    ['swapped', ([x, y, z]) => [x, { ...y, position: 2 }, { ...z, position: 1 }]],
    ['missing in the middle', ([x, , z]) => [x, z]],
    ['cut short', ([x, y]) => [x, y]],
    ['repeated', ([x, y, z]) => [x, y, z, { ...z, position: 3 }]],
  ])('opens no session whose changes are %s', async (_, alter) => {
    const { a, b, backUp, restore } = await nodes();
    for (const value of ['second', 'third']) await a.update('t', 's', adding(value));
    const [heads, changes] = await backUp();
    await restore([heads, alter(changes.sort((x, y) => x.position - y.position))]);
    expect(await b.get('t', 's')).toBeUndefined();
  });

  it.each([[[]], [['other']], [['other', 'more']]])('follows a restored backup that then gained %j', async (added) => {
    const { a, b, backUp, restore } = await nodes();
    const backup = await backUp();
    await a.update('t', 's', adding('lost'));
    await restore(backup);
    for (const value of added) await b.update('t', 's', adding(value));
    expect(valuesOf(await a.get('t', 's'))).toEqual(['first', ...added]);
  });

  it('forgets a cached session whose row is gone', async () => {
    const { db, a } = await nodes();
    await a.get('t', 's');
    await db.run((queries) => queries.deleteFrom('sessions').execute());
    expect([await a.get('t', 's'), a.usage]).toEqual([undefined, { sessions: 0, bytes: 0 }]);
  });

  it('leaves the cached session as it was when a plan or a commit fails', async () => {
    const { db, a } = await nodes();
    const cached = await a.get('t', 's');
    const fail = () => {
      throw new Error('failed');
    };
    await expect(a.update('t', 's', fail)).rejects.toThrow('failed');
    const { transaction } = db;
    jest.spyOn(db, 'transaction').mockImplementationOnce((work) => transaction((queries) => work(queries).then(fail)));
    await expect(a.update('t', 's', adding('lost'))).rejects.toThrow('failed');
    expect(valuesOf(cached)).toEqual(['first']);
    expect(valuesOf(await a.update('t', 's', adding('second')))).toEqual(['first', 'second']);
  });

  it('decrypts as little at turn 200 as at turn 2, when two nodes take turns', async () => {
    const { db, a, b } = await nodes();
    const decrypt = jest.spyOn(db.key, 'decrypt');
    const counts = new Set();
    await a.get('t', 's');
    for (let turn = 1; turn <= 200; turn += 2) {
      await b.update('t', 's', adding(`b${turn}`));
      decrypt.mockClear();
      await a.update('t', 's', adding(`a${turn}`));
      counts.add(decrypt.mock.calls.length);
    }
    expect([...counts]).toEqual([2]);
  });

  it('keeps its cache within the budget, and serves what does not fit', async () => {
    const { a, create } = await nodes(10_000);
    const values = ['x'.repeat(20_000), ...'abcdefghij'];
    for (const [i, value] of values.entries()) {
      await create('t', `${i}`, value);
      expect(valuesOf(await a.update('t', `${i}`, adding('more')))).toEqual([value, 'more']);
      expect(a.usage.bytes).toBeLessThanOrEqual(10_000);
    }
    expect(a.usage.sessions).toBeGreaterThan(1);
  });

  it('loses nothing and repeats no id under 200 parallel writers and readers', async () => {
    const { a, b } = await nodes();
    const write = (store, i) => Promise.all([store.update('t', 's', adding(`v${i}`)), store.get('t', 's')]);
    await Promise.all(Array.from({ length: 200 }, (_, i) => write(i % 2 ? a : b, i)));
    const [{ entries }, other] = [await a.get('t', 's'), await b.get('t', 's')];
    expect(entries.map(({ id }) => id)).toEqual(Array.from({ length: 201 }, (_, i) => `e_${i + 1}`));
    expect(new Set(valuesOf(other)).size).toBe(201);
    expect(other.entries).toEqual(entries);
  });
});
