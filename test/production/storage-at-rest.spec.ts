import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Keyring } from '../../src/session/keyring';
import { leaksIn } from '../support/canaries';
import { DATABASE_SECRET, describeOnEachDatabase } from '../support/database';
import { useNodes } from '../support/database-servers';
import { removeFolder, tempFolder } from '../support/folders';
import { CARD, NAME } from '../support/values';

const [STORED, ADDED, REVOKED] = ['stored', 'added', 'revoked'].map((name) => `${name}.canary@example.com`);
const IDEMPOTENCY_KEY = 'canary-of-a-repeated-call';

/** Also looks inside the blobs that pg_dump writes in hex. */
function foundIn(dump, canaries) {
  const blobs = [...dump.toString('latin1').matchAll(/\\x([\da-f]+)/g)].map(([, hex]) => Buffer.from(hex, 'hex'));
  const bytes = Buffer.concat([dump, ...blobs]);
  return canaries.filter((canary) => leaksIn(bytes, [canary]).length > 0);
}

describeOnEachDatabase('T11: data at rest', (database) => {
  const start = useNodes();

  it('holds no value, session id or key, while running and after a stop', async () => {
    const temporary = tempFolder();
    const env = await database.env();
    const server = await start({ ...env, TMPDIR: temporary });
    const input = `${NAME}, ${STORED}, ${REVOKED}, card ${CARD}`;
    const { session_id } = await server.post('/v1/transform', { input }, { 'idempotency-key': IDEMPOTENCY_KEY });
    await server.post('/v1/transform', { input: ADDED, session_id });
    await server.post('/v1/revoke', { entity_type: 'email', value: REVOKED });
    const running = await database.dump(env);
    await server.stop();
    const stopped = await database.dump(env);
    const others = readdirSync(temporary).map((name) => readFileSync(join(temporary, name)));
    removeFolder(temporary);

    const db = await database.open(env);
    const rowOf = (table) => db.run((queries) => queries.selectFrom(table).selectAll().executeTakeFirstOrThrow());
    const dataKey = new Keyring([DATABASE_SECRET], 'data_key').open((await rowOf('data_key')).wrapped, ['data_key']);
    const keys = [DATABASE_SECRET, Buffer.from(dataKey, 'base64'), IDEMPOTENCY_KEY, session_id];
    const { content } = await rowOf('session_changes');
    for (const dump of [running, stopped]) {
      // The ciphertext is found, so the scan does look where the session is.
      const bytes = Buffer.concat([dump, ...others]);
      expect(foundIn(bytes, [content, NAME, CARD, STORED, ADDED, REVOKED, ...keys])).toEqual([content]);
    }
  });

  it.each(['utf8', 'hex', 'base64'])('shows a leak planted as %s', async (encoding) => {
    const env = await database.env();
    const db = await database.open(env);
    const head = Buffer.from(Buffer.from(`["${STORED}"]`).toString(encoding));
    const row = { id_hash: Buffer.from('planted'), expires_at: 1, head };
    await db.run((queries) => queries.insertInto('sessions').values(row).execute());
    expect(foundIn(await database.dump(env), [STORED, ADDED])).toEqual([STORED]);
  });
});
