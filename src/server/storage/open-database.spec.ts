import { sql } from 'kysely';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  DATABASE_SECRET,
  describeOnEachDatabase,
  describeOnPostgres,
  describeOnSqlite,
} from '../../../test/support/database';
import { EXPIRY_BATCH, removeExpired } from './open-database';

const UNAVAILABLE = { code: 'GUARDAI_UNAVAILABLE' };
const row = (n, expires_at = 2 ** 45) => ({ id_hash: Buffer.from(`id ${n}`), expires_at, head: Buffer.from([0, 255]) });
const insert = (rows) => (queries) => queries.insertInto('sessions').values(rows).execute();
const all = (queries) => queries.selectFrom('sessions').selectAll().execute();

describeOnEachDatabase('the database', (database) => {
  it('gives blobs as Buffers, and times and counts as numbers', async () => {
    const db = await database.open();
    await db.run(insert(row(1)));
    const [found] = await db.run(all);
    expect([Buffer.isBuffer(found.head), found.head.toString('hex'), found.expires_at]).toEqual([
      true,
      '00ff',
      2 ** 45,
    ]);
    expect((await db.run((queries) => sql`select count(*) as n from sessions`.execute(queries))).rows).toEqual([
      { n: 1 },
    ]);
  });

  it("rolls back on the work's own error, and passes that on", async () => {
    const db = await database.open();
    const error = new Error('mine');
    await expect(db.transaction((queries) => insert(row(1))(queries).then(() => Promise.reject(error)))).rejects.toBe(
      error,
    );
    await db.transaction(insert(row(2)), { durable: true });
    expect(await db.run(all)).toHaveLength(1);
  });

  it("keeps the driver's words out of errors and logs, and goes on working", async () => {
    const log = { error: jest.fn() };
    const db = await database.open(undefined, {}, log);
    await db.run(insert(row(1)));
    const returning = (queries) => queries.insertInto('sessions').values(row(1)).returning('head').execute();
    for (const work of [insert(row(1)), returning, (queries) => sql`select canary`.execute(queries)]) {
      const error = await db.run(work).catch((thrown) => thrown);
      expect(error).toMatchObject(UNAVAILABLE);
      expect(JSON.stringify([error, error.message, error.cause, log.error.mock.calls])).not.toMatch(/canary|id_hash/);
    }
    expect(log.error).toHaveBeenCalledTimes(1);
    await db.run(insert(row(2)));
  });

  it('refuses work once it is closed', async () => {
    const db = await database.open();
    await db.close();
    await expect(db.run(all)).rejects.toMatchObject(UNAVAILABLE);
    await expect(db.transaction(all)).rejects.toMatchObject(UNAVAILABLE);
  });

  it('gives nodes that start together one schema and one key', async () => {
    const env = await database.env();
    const nodes = await Promise.all([1, 2, 3, 4].map(() => database.open(env)));
    expect(new Set(nodes.map(({ key }) => key.hash(['a']).toString('hex'))).size).toBe(1);
  });

  it('refuses a database from a newer release', async () => {
    const env = await database.env();
    const db = await database.open(env);
    await db.run((queries) => sql`insert into coatcheck_migrations values ('999-later')`.execute(queries));
    await expect(database.open(env)).rejects.toThrow('from a newer release');
  });

  it('keeps the data key through a rotation, and lets no retired secret open it', async () => {
    const env = await database.env();
    const [old, next] = [DATABASE_SECRET, `next-${DATABASE_SECRET}`];
    const start = (...secrets) => database.open({ ...env, COATCHECK_SESSION_SECRET: secrets.join() });
    const { key } = await start(old);
    const envelope = key.encrypt('kept', ['row']);
    await expect(start(next)).rejects.toThrow('session.secrets');
    // In a rolling change, a node that has not had its turn may restart.
    for (const secrets of [[old, next], [old], [next, old], [old, next], [next, old], [next]]) {
      const { key: reopened } = await start(...secrets);
      expect([reopened.decrypt(envelope, ['row']), reopened.hash(['a'])]).toEqual(['kept', key.hash(['a'])]);
    }
    await expect(start(old)).rejects.toThrow('session.secrets');
  });

  it('keeps the parts of a hash or binding apart, and the keys of two databases', async () => {
    const [{ key }, other] = [await database.open(), await database.open()];
    expect(key.hash(['ab', 'c'])).not.toEqual(key.hash(['a', 'bc']));
    expect(key.decrypt(key.encrypt('x', ['ab', 'c']), ['a', 'bc'])).toBeUndefined();
    expect(other.key.hash(['a'])).not.toEqual(key.hash(['a']));
  });

  it('removes expired rows in batches, with their changes', async () => {
    const db = await database.open();
    await db.run(insert([row('live', 1001), ...Array.from({ length: 2 * EXPIRY_BATCH + 1 }, (_, n) => row(n, 1000))]));
    const change = { id_hash: row(0).id_hash, position: 0, content: Buffer.from('x') };
    await db.run((queries) => queries.insertInto('session_changes').values(change).execute());
    const run = jest.spyOn(db, 'run');
    await removeExpired(db, 'sessions', 1000);
    const results = await Promise.all(run.mock.results.map(({ value }) => value));
    expect(results.map(({ numAffectedRows }) => Number(numAffectedRows))).toEqual([EXPIRY_BATCH, EXPIRY_BATCH, 1, 0]);
    expect(await db.run(all)).toMatchObject([{ expires_at: 1001 }]);
    expect(await db.run((queries) => queries.selectFrom('session_changes').selectAll().execute())).toEqual([]);
  });

  it("gives up on another's lock at the deadline, reads meanwhile, and writes again after it", async () => {
    const env = await database.env();
    const [holder, db] = [await database.open(env), await database.open(env, { database_ms: 700 })];
    await holder.transaction(async (queries) => {
      await insert(row(1))(queries);
      const refused = expect(db.run(insert(row(1)))).rejects.toMatchObject(UNAVAILABLE);
      expect(await db.run(all)).toEqual([]);
      await refused;
    });
    await db.run(insert(row(2)));
    expect(await db.run(all)).toHaveLength(2);
  });
});

describeOnSqlite('the files', (database) => {
  it('are for their owner alone', async () => {
    const env = await database.env();
    await (await database.open(env)).run(insert(row(1)));
    const modes = ['', '-wal', '-shm'].map(
      (end) => statSync(join(env.COATCHECK_DATA_DIR, `coatcheck.db${end}`)).mode & 0o777,
    );
    expect(modes).toEqual([0o600, 0o600, 0o600]);
  });

  it('keep nothing of a deleted row', async () => {
    const env = await database.env();
    const db = await database.open(env);
    await db.run(insert(row('canary', 1)));
    expect((await database.dump(env)).includes('canary')).toBe(true);
    await removeExpired(db, 'sessions', 1);
    await db.close();
    expect((await database.dump(env)).includes('canary')).toBe(false);
  });

  it('stop the start when damaged', async () => {
    const env = await database.env();
    writeFileSync(join(env.COATCHECK_DATA_DIR, 'coatcheck.db'), 'not a database'.repeat(100));
    await expect(database.open(env)).rejects.toThrow(/^data_dir .* damaged/);
  });
});

describeOnPostgres('the time limits', (database) => {
  const limits = (queries) =>
    sql`select current_setting('statement_timeout') as statement,
      current_setting('idle_in_transaction_session_timeout') as idle`.execute(queries);

  it('hold for a lone statement and in a transaction, on a new connection and on a used one', async () => {
    const db = await database.open(undefined, { database_ms: 7000 });
    for (const use of [db.run, db.transaction, db.run]) {
      expect((await use(limits)).rows).toEqual([{ statement: '7s', idle: '70s' }]);
    }
  });

  it('outlast a first transaction that is rolled back', async () => {
    const db = await database.open(undefined, { database_ms: 7000 });
    await expect(db.transaction(() => Promise.reject(new Error('mine')))).rejects.toThrow('mine');
    expect((await db.run(limits)).rows).toEqual([{ statement: '7s', idle: '70s' }]);
  });
});

describeOnPostgres('a wrong URL', (database) => {
  it.each([
    ['password', 'refused the user or password'],
    ['pathname', 'no such database'],
  ])('stops the start without being quoted: %s', async (part, explanation) => {
    const env = await database.env();
    const url = Object.assign(new URL(env.COATCHECK_DATABASE_URL), { [part]: 'canary' });
    const { message } = await database.open({ ...env, COATCHECK_DATABASE_URL: url.href }).catch((error) => error);
    expect(message).toMatch(new RegExp(`^database_url .*${database.isPooled ? 'PgBouncer refused' : explanation}`));
    expect(message).not.toMatch(new RegExp(`canary|${url.password}|${url.port}`));
  });
});
