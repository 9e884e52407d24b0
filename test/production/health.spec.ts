import { sql } from 'kysely';
import { Client } from 'pg';
import { describeOnEachDatabase, describeOnPostgres } from '../support/database';
import { eventually } from '../support/eventually';
import { startServer } from '../support/server';

/** `fault` breaks the database, and gives what mends it. */
async function expectRedThenGreen(env, fault) {
  const server = await startServer({ env, settings: { limits: { database_ms: 1000 } } });
  const until = (status, state) =>
    eventually(async () =>
      expect(await server.call('GET', '/v1/health')).toMatchObject({
        status,
        body: { status: state, components: { database: { status: state } } },
      }),
    );
  try {
    await until(200, 'healthy');
    const mend = await fault();
    await until(503, 'unhealthy');
    expect((await server.call('GET', '/metrics')).status).toBe(200);
    await mend();
    await until(200, 'healthy');
  } finally {
    await server.stop();
  }
}

describeOnEachDatabase('health', (database) => {
  it('is red while the revocations cannot be read', async () => {
    const env = await database.env();
    await expectRedThenGreen(env, async () => {
      const opened = await database.open(env);
      const rename = (from, to) =>
        opened.run((queries) => sql.raw(`alter table ${from} rename to ${to}`).execute(queries));
      await rename('revocations', 'away');
      return () => rename('away', 'revocations');
    });
  });
});

describeOnPostgres('health', (database) => {
  it('is red while the database stalls', async () => {
    const env = await database.env();
    await expectRedThenGreen(env, async () => {
      const client = new Client(env.COATCHECK_DATABASE_URL);
      await client.connect();
      await client.query('begin; lock table revocations');
      return () => client.end();
    });
  });
});
