import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands between a server and the test's PostgreSQL, to play a database that has stopped or stalled. */
export async function startRelay(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let state: 'open' | 'stalled' | 'stopped' = 'open';
  const server = createServer({ noDelay: true }, (client) => {
    if (state === 'stopped') return void client.resetAndDestroy();
    const database = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(from);
      from.on('data', (bytes) => to.write(bytes)).on('error', () => to.destroy());
      from.on('close', () => sockets.delete(from) && to.destroy());
      if (state === 'stalled') from.pause();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  function set(next: typeof state) {
    state = next;
    for (const socket of sockets) socket[{ open: 'resume', stalled: 'pause', stopped: 'destroy' }[state]]();
  }
  return {
    url: Object.assign(new URL(target), { port: server.address().port }).href,
    set,
    close() {
      set('stopped');
      server.close();
    },
  };
}
