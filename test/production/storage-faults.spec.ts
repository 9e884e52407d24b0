import { sql } from 'kysely';
import { DatabaseSessionStore } from '../../src/server/storage/database-session-store';
import { describeOnEachDatabase, describeOnPostgres, psql } from '../support/database';
import { startRelay } from '../support/database-relay';
import { restoreById, useNodes } from '../support/database-servers';
import { detectorsFinding } from '../support/detectors';
import { createTestEngine, refusal } from '../support/engine';
import { eventually } from '../support/eventually';
import { E2, EMAIL, OTHER_EMAIL } from '../support/values';

const manyEmails = Array.from({ length: 3000 }, (_, i) => `user${i}@example.com`).join(' ');

/** SQLite can cap its file. PostgreSQL cannot, so a trigger raises its error for a full disk. */
const FULL_DISK = {
  sqlite: { cap: ['pragma max_page_count = 1'], lift: 'pragma max_page_count = 1000000' },
  postgres: {
    cap: [
      'create function no_room() returns trigger language plpgsql as $$ begin raise disk_full; end $$',
      'create trigger no_room after insert on session_changes execute function no_room()',
    ],
    lift: 'drop trigger no_room on session_changes',
  },
};

describeOnEachDatabase('a stored session', (database) => {
  async function engineOn(db, options = {}) {
    const detectors = detectorsFinding({ email: /\w+@[\w.]+/g });
    return createTestEngine({ store: new DatabaseSessionStore(db, 1e7), detectors, ...options });
  }
  const countRows = async (db) =>
    (await db.run((queries) => queries.selectFrom('sessions').selectAll().execute())).length;

  it('is intact after writes to a full disk, and grows again once there is room', async () => {
    const db = await database.open();
    const execute = (text) => db.transaction((queries) => sql.raw(text).execute(queries));
    const { transform, restore, close } = await engineOn(db);
    const made = await transform({ input: EMAIL, session_mode: 'stored' });
    const { session_id } = made;
    for (const statement of FULL_DISK[db.kind].cap) await execute(statement);
    for (const body of [{ input: manyEmails }, { input: manyEmails, session_id }]) {
      await expect(transform(body)).rejects.toMatchObject(refusal('UNAVAILABLE'));
    }
    expect([await restore(made, `${made.safe_text} ${E2}`), await countRows(db)]).toEqual([`${EMAIL} ${E2}`, 1]);

    await execute(FULL_DISK[db.kind].lift);
    expect(await restore(await transform({ input: manyEmails, session_id }))).toBe(manyEmails);
    close();
  });

  it.each([
    ['throws', () => Promise.reject(new Error(EMAIL))],
    ['never answers', () => new Promise(() => undefined)],
  ])('is not made when a detector %s', async (_, detect) => {
    const db = await database.open();
    const detectors = detectorsFinding({}).map((detector) => ({ ...detector, detect }));
    const { transform, close } = await engineOn(db, { detectors, limits: { detection_ms: 50 } });
    const error = await transform({ input: EMAIL }).catch((thrown) => thrown);
    expect([error.code, error.message.includes(EMAIL), await countRows(db)]).toEqual([
      'GUARDAI_DETECTION_FAILED',
      false,
      0,
    ]);
    close();
  });
});

describeOnPostgres('a server', (database) => {
  const start = useNodes();
  let env, relay;
  beforeEach(async () => {
    env = await database.env();
    relay = await startRelay(env.COATCHECK_DATABASE_URL);
  });
  afterEach(() => relay.close());
  const startBehindRelay = () =>
    start({ ...env, COATCHECK_DATABASE_URL: relay.url }, { limits: { database_ms: 1500 } });

  it.each(['stopped', 'stalled'])('answers 503 while the database is %s, and recovers by itself', async (state) => {
    const server = await startBehindRelay();
    const made = await server.post('/v1/transform', { input: EMAIL });
    expect(await restoreById(server, made)).toBe(EMAIL);
    const { session_id, session_state, safe_text: output } = made;

    relay.set(state);
    // Were these to wait out the deadline one after the other, the test would time out.
    const onOneSession = Array.from({ length: 60 }, () => ['/v1/transform', { input: OTHER_EMAIL, session_id }]);
    const calls = [
      ...onOneSession,
      ['/v1/transform', { input: OTHER_EMAIL }],
      ['/v1/rehydrate', { output, session_id }],
      ['/v1/rehydrate', { output, session_state }],
      ['/v1/revoke', { entity_type: 'email', value: OTHER_EMAIL }],
    ];
    const replies = await Promise.all(calls.map(([path, body]) => server.call('POST', path, { body })));
    expect(replies.map(({ status, body }) => [status, body.code])).toEqual(
      calls.map(() => [503, 'GUARDAI_UNAVAILABLE']),
    );
    expect((await server.call('GET', '/v1/health')).status).toBe(503);
    expect((await server.post('/v1/detect', { input: EMAIL })).entities).toHaveLength(1);

    relay.set('open');
    await eventually(async () => expect((await server.call('GET', '/v1/health')).status).toBe(200));
    expect(await restoreById(server, made)).toBe(EMAIL);
    expect((await server.post('/v1/transform', { input: OTHER_EMAIL, session_id })).safe_text).toBe(E2);
    const said = server.log() + replies.map(({ text }) => text).join();
    for (const secret of [EMAIL, OTHER_EMAIL, new URL(relay.url).password]) expect(said).not.toContain(secret);
  });

  it('outlives the end of its idle connections', async () => {
    const server = await startBehindRelay();
    const made = await server.post('/v1/transform', { input: EMAIL });
    const own = "datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()";
    expect(
      psql(env.COATCHECK_DATABASE_URL, `select pg_terminate_backend(pid) from pg_stat_activity where ${own}`),
    ).toContain('t');
    await eventually(async () => expect(await restoreById(server, made)).toBe(EMAIL));
  });

  it('does not start without its database, and names the setting', async () => {
    relay.set('stopped');
    const { exitCode, message } = await startBehindRelay().catch((error) => error);
    expect([exitCode, message]).toEqual([1, expect.stringContaining('database_url')]);
    expect(message).not.toContain(new URL(relay.url).password);
  });
});
