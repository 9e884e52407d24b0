import { startServer, type ServerOptions } from './server';

// A loaded test machine is not a database that is down.
export const PATIENT = { limits: { database_ms: 30_000 }, session: { store: 'database' } };

/** Starts servers that keep their sessions in the database, and stops them after each test. */
export function useNodes() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((server) => server.stop('SIGKILL'))));
  return async (env: ServerOptions['env'], settings = {}) => {
    const server = await startServer({
      env,
      settings: typeof settings === 'string' ? settings : { ...PATIENT, ...settings },
    });
    started.push(server);
    return server;
  };
}

/** What a transform's safe text restores to, by its session's id. */
export const restoreById = async (server, { session_id, safe_text }, headers?) =>
  (await server.post('/v1/rehydrate', { session_id, output: safe_text }, headers)).restored_text;
