import { CoatcheckError } from '../../src/common/errors';
import { leaksIn } from '../support/canaries';
import { DATABASE_SECRET, describeOnEachDatabase } from '../support/database';
import { createTestEngine, testSecret } from '../support/engine';
import { startServer } from '../support/server';

const EMAIL = 'julia.schneider@firma.de';

describeOnEachDatabase('a revocation', (database) => {
  const servers = [];
  const start = async (env) => servers[servers.push(await startServer({ env })) - 1];
  afterAll(() => Promise.all(servers.map((server) => server.stop('SIGKILL'))));

  it('holds on another node at once, after a crash and after a rotation, and is written nowhere', async () => {
    const env = await database.env();
    const [one, other] = await Promise.all([start(env), start(env)]);
    const { safe_text: output, session_state, session_id } = await one.post('/v1/transform', { input: EMAIL });
    const restoreOn = async (server) => (await server.post('/v1/rehydrate', { output, session_state })).restored_text;
    expect(await restoreOn(other)).toBe(EMAIL);

    expect(await one.post('/v1/revoke', { token: output, session_state })).toEqual({ revoked: 1 });
    await one.stop('SIGKILL');
    expect(await restoreOn(other)).toBe('[DELETED]');
    const entities = [{ entity_type: 'email', value: EMAIL }];
    expect(await other.post('/v1/revoke/bulk', { entities })).toEqual({ revoked: 0 });
    await other.stop('SIGKILL');

    const rotated = await start({ ...env, COATCHECK_SESSION_SECRET: `${testSecret('new')},${DATABASE_SECRET}` });
    expect(await restoreOn(rotated)).toBe('[DELETED]');
    expect((await rotated.call('GET', '/v1/revocations/count')).body).toEqual({ count: 1 });
    const page = await rotated.call('GET', '/v1/admin/revocations/export?limit=5');
    expect(page.body).toMatchObject({ version: 1, revocations: [{ cascade: true, counted: true }] });
    expect(await rotated.post('/v1/admin/revocations/import', page.body)).toEqual({ revoked: 0 });

    for (const written of [await database.dump(env), page.text, one.log(), other.log()]) {
      expect(leaksIn(written, [EMAIL, session_id])).toEqual([]);
    }
  }, 90_000);
});

it('restores nothing when revocations cannot be asked for', async () => {
  const down = new CoatcheckError('GUARDAI_UNAVAILABLE', 'The database is down.');
  const test = createTestEngine({ revocations: { find: () => Promise.reject(down) } });
  await expect(test.restore(await test.transform({ input: EMAIL }))).rejects.toBe(down);
  test.close();
});
