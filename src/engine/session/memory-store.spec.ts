import { MemorySessionStore } from './memory-store';
import { Session } from './session';
import { encodeSession } from './session-codec';

it('keeps a very long session in less room than its text takes', async () => {
  const settings = { mode: 'stored', ttlSeconds: 60, expiresAt: Date.now() + 60_000 } as const;
  const entries = Array.from({ length: 100_000 }, (_, i) => ({
    id: `e_${i}`,
    type: 'email',
    value: `jörg${i}@example.com`,
  }));
  const session = new Session('id', 'tenant', 'default', settings).apply({
    entries,
    reserved: [],
    links: [],
    settings,
  });
  const encoded = encodeSession(session);
  const store = new MemorySessionStore(encoded.length / 2);
  await store.create(session, encoded);
  expect((await store.get('tenant', 'id'))?.entry('e_99999')).toEqual(entries.at(-1));
  store.close();
});
