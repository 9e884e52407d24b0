import { watch } from 'node:fs';
import { Keyring } from '../../src/engine/session/keyring';
import { leaksIn } from '../support/canaries';
import { DATABASE_SECRET, describeOnEachDatabase } from '../support/database';
import { PATIENT, useNodes } from '../support/database-servers';
import { removeFolder, tempFolder } from '../support/folders';
import { startMockLlm } from '../support/mock-llm';
import { CARD, NAME } from '../support/values';
import { encode, INLINE_BODY_BYTES, sayToken, workingBodies } from './every-route';

const [STORED, ADDED, REVOKED] = ['stored', 'added', 'revoked'].map((name) => `${name}.canary@example.com`);
const SENT = 'sentcanary';
const IDEMPOTENCY_KEY = 'canary-of-a-repeated-call';

/** Also looks inside the blobs that pg_dump writes in hex. */
function foundIn(dump, canaries) {
  const blobs = [...dump.toString('latin1').matchAll(/\\x([\da-f]+)/g)].map(([, hex]) => Buffer.from(hex, 'hex'));
  const bytes = Buffer.concat([dump, ...blobs]);
  return canaries.filter((canary) => leaksIn(bytes, [canary]).length > 0);
}

/** Each call has an Idempotency-Key, so that whatever may be kept of its answer is. */
async function callEveryRoute(server, withSlowOnes) {
  let calls = 0;
  for (const [path, bodies] of Object.entries(await workingBodies(server, `${SENT}@example.com`))) {
    for (const fields of bodies.filter(({ file, long }) => withSlowOnes || !(file ?? long))) {
      const { body, headers } = await encode(fields);
      const own = { 'idempotency-key': `${IDEMPOTENCY_KEY}-${++calls}`, 'x-coatcheck-session': SENT };
      const { status } = await server.call('POST', path, { body, headers: { ...headers, ...own } });
      expect([path, status < 300]).toEqual([path, true]);
    }
  }
}

describeOnEachDatabase('data at rest', (database) => {
  const start = useNodes();

  it('holds no value, session id or key, while running and after a stop', async () => {
    const temporary = tempFolder();
    const env = await database.env();
    const made = [];
    const watcher = watch(temporary, (_, name) => made.push(name)).unref();
    const mock = await startMockLlm();
    mock.answer = sayToken;
    const server = await start(
      { ...env, TMPDIR: temporary },
      {
        ...{ llm: mock.settings(), rag: { model: 'mock' } },
        limits: { ...PATIENT.limits, inline_body_bytes: INLINE_BODY_BYTES },
      },
    );
    const input = `${NAME}, ${STORED}, ${REVOKED}, card ${CARD}`;
    const { session_id } = await server.post('/v1/transform', { input }, { 'idempotency-key': IDEMPOTENCY_KEY });
    await server.post('/v1/transform', { input: ADDED, session_id });
    await server.post('/v1/revoke', { entity_type: 'email', value: REVOKED });
    // Files and long bodies start processes, and what is kept of them does not depend on the database.
    await callEveryRoute(server, database.kind === 'sqlite').finally(() => mock.stop());
    const running = await database.dump(env);
    await server.stop();
    const stopped = await database.dump(env);
    watcher.close();
    removeFolder(temporary);
    expect(made).toEqual([]);

    const db = await database.open(env);
    const rowOf = (table) => db.run((queries) => queries.selectFrom(table).selectAll().executeTakeFirstOrThrow());
    const dataKey = new Keyring([DATABASE_SECRET], 'data_key').decrypt((await rowOf('data_key')).wrapped, ['data_key']);
    const keys = [DATABASE_SECRET, Buffer.from(dataKey, 'base64'), IDEMPOTENCY_KEY, session_id];
    const { content } = await rowOf('session_changes');
    for (const dump of [running, stopped]) {
      // The ciphertext is found, so the scan does look where the session is.
      expect(foundIn(dump, [content, NAME, CARD, STORED, ADDED, REVOKED, SENT, ...keys])).toEqual([content]);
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
