import { describeOnEachDatabase } from '../support/database';
import { restoreById, useNodes } from '../support/database-servers';
import { testSecret } from '../support/engine';
import { EMAIL, OTHER_EMAIL } from '../support/values';

const range = (length) => Array.from({ length }, (_, i) => i);

describeOnEachDatabase('two nodes', (database) => {
  const start = useNodes();
  const startTwo = async (settings?) => {
    const env = await database.env();
    return Promise.all([start(env, settings), start(env, settings)]);
  };

  it('extend one session at once, restore it on either, and share a revocation', async () => {
    const nodes = await startTwo();
    const first = await nodes[0].post('/v1/transform', { input: `${EMAIL} and ${OTHER_EMAIL}` });
    const { session_id, session_state } = first;
    const emails = range(200).map((i) => `user${i}@example.com`);
    const turns = await Promise.all(
      emails.map((input, i) =>
        nodes[i % 2].post('/v1/transform', { input, ...(i % 3 ? { session_id } : { session_state }) }),
      ),
    );
    expect(new Set(turns.map((turn) => turn.session_id))).toEqual(new Set([session_id]));
    const safe_text = turns.map((turn) => turn.safe_text).join(' ');
    expect(safe_text).not.toContain('@');
    for (const node of nodes) expect(await restoreById(node, { session_id, safe_text })).toBe(emails.join(' '));

    await nodes[0].post('/v1/revoke', { entity_type: 'email', value: EMAIL });
    expect(await restoreById(nodes[1], first)).toBe(`[DELETED] and ${OTHER_EMAIL}`);
  });

  it('give 200 parallel callers of 10 tenants only their own values', async () => {
    const keyOf = (i) => testSecret(`tenant-${i % 10}-with-a-long-key`);
    const as = (i) => ({ 'x-api-key': keyOf(i) });
    const scopes = ['transform', 'rehydrate'];
    const api_keys = range(10).map((i) => ({ name: `app-${i}`, key: keyOf(i), tenant: `tenant-${i}`, scopes }));
    const nodes = await startTwo({ auth: { api_keys } });
    const caller = async (i) => {
      const [here, there] = [nodes[i % 2], nodes[(i + 1) % 2]];
      const made = await here.post('/v1/transform', { input: `user${i}@example.com` }, as(i));
      const body = { session_id: made.session_id, output: made.safe_text };
      const stranger = await here.call('POST', '/v1/rehydrate', { body, headers: as(i + 1) });
      return [await restoreById(there, made, as(i)), stranger.status];
    };
    expect(await Promise.all(range(200).map(caller))).toEqual(range(200).map((i) => [`user${i}@example.com`, 410]));
  });

  it('keep sessions and revocations through a rotation, and refuse to start on an unknown secret', async () => {
    const env = await database.env();
    const [old, next] = [env.COATCHECK_SESSION_SECRET, testSecret('next')];
    const startWith = (...secrets) => start({ ...env, COATCHECK_SESSION_SECRET: secrets.join() });
    const before = await startWith(old);
    const made = await before.post('/v1/transform', { input: `${EMAIL} and ${OTHER_EMAIL}` });
    await before.post('/v1/revoke', { entity_type: 'email', value: EMAIL });
    await expect(startWith(next)).rejects.toMatchObject({
      exitCode: 1,
      message: expect.stringContaining('session.secrets'),
    });
    await startWith(next, old);
    for (const node of [before, await startWith(next)]) {
      expect(await restoreById(node, made)).toBe(`[DELETED] and ${OTHER_EMAIL}`);
    }
  });
});
