// Writes sessions until it is killed, and prints `<id> <entries>` for each write that the store has acknowledged.
import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';

const [dist, round, settingsJson] = process.argv.slice(2);
const load = createRequire(`${dist}/`);
const { openDatabase } = load('./server/storage/open-database');
const { DatabaseSessionStore } = load('./server/storage/database-session-store');
const { Session } = load('./engine/session/session');
const { encodeSession } = load('./engine/session/session-codec');

const store = new DatabaseSessionStore(await openDatabase(JSON.parse(settingsJson), console), 1e6);
const settings = { mode: 'stored', ttlSeconds: 3600, expiresAt: Date.now() + 3_600_000 };

/** Two entries, each longer than a database page, so that half a write would show. */
function nextPair({ id, size }) {
  const entries = [size, size + 1].map((n) => ({ id: `e_${n}`, type: 'email', value: `${id}/${n}`.padEnd(5000) }));
  return { entries, reserved: [], links: [], settings };
}

for (let n = 0; ; n++) {
  const session = new Session(`${round}-${n}`, 'default', 'default', settings);
  await store.create(session, encodeSession(session.apply(nextPair(session))));
  writeSync(1, `${session.id} 2\n`);
  for (let turn = 0; turn < 2; turn++) {
    writeSync(1, `${session.id} ${(await store.update('default', session.id, nextPair)).size}\n`);
  }
}
