import fc from 'fast-check';
import { sql } from 'kysely';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageFile } from '../../src/common/package';
import { loadSettings } from '../../src/server/config/settings';
import { DatabaseSessionStore } from '../../src/server/storage/database-session-store';
import { describeOnEachDatabase } from '../support/database';
import { restoreById, useNodes } from '../support/database-servers';

const DIST = packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist');
const WRITER = packageFile('test', 'support', 'database-writer.mjs');
const moments = (numRuns) => fc.sample(fc.noBias(fc.integer({ min: 0, max: 30 })), { seed: 12, numRuns });

/** Kills a writer `delay` ms after its first write. Gives the acknowledged size of each session. */
async function crashWriter(settings, round, delay) {
  const child = spawn(process.execPath, [WRITER, DIST, round, JSON.stringify(settings)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout
    .on('data', (chunk) => (output += chunk))
    .once('data', () => setTimeout(() => child.kill('SIGKILL'), delay));
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  return new Map(
    output
      .trim()
      .split('\n')
      .map((line) => line.split(' ')),
  );
}

describeOnEachDatabase('after kill -9', (database) => {
  const start = useNodes();
  // With PostgreSQL only a client dies, which is the easier case.
  const rounds = database.kind === 'sqlite' ? 50 : 10;

  it(`at ${rounds} moments, acknowledged writes are there, and the rest are whole or absent`, async () => {
    const env = await database.env();
    const crashes = [];
    for (const [round, delay] of moments(rounds).entries())
      crashes.push(await crashWriter(loadSettings(env), round, delay));

    const db = await database.open(env);
    const rowsOf = async (query) => (await db.run((queries) => query.execute(queries))).rows;
    if (db.kind === 'sqlite') expect(await rowsOf(sql`pragma integrity_check`)).toEqual([{ integrity_check: 'ok' }]);
    const store = new DatabaseSessionStore(db, 0);
    let opened = 0;
    for (const [round, acknowledged] of crashes.entries()) {
      for (const [id, size] of [...acknowledged, [`${round}-${acknowledged.size}`, 0]]) {
        const values = (await store.get('default', id))?.entries.map(({ value }) => value.trim()) ?? [];
        expect([0, 2]).toContain(values.length - size);
        expect(values).toEqual(values.map((_, n) => `${id}/${n}`));
        if (values.length > 0) opened++;
      }
    }
    expect(await rowsOf(sql`select count(*) as stored from sessions`)).toEqual([{ stored: opened }]);
  }, 180_000);

  it('of the server, each session that got its 200 restores', async () => {
    const env = await database.env();
    const acknowledged = [];
    for (const delay of moments(2)) {
      const server = await start(env);
      const write = async () => {
        const input = `user${acknowledged.length}@example.com`;
        acknowledged.push([input, await server.post('/v1/transform', { input, session_mode: 'stored' })]);
      };
      await write();
      const writers = Promise.allSettled(
        [1, 2, 3, 4].map(async () => {
          for (;;) await write();
        }),
      );
      await sleep(delay);
      await server.stop('SIGKILL');
      await writers;
    }
    const server = await start(env);
    for (const [input, made] of acknowledged) expect(await restoreById(server, made)).toBe(input);
  });
});
