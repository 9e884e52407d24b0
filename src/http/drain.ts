import type { Server } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';

const QUIET_TURNS = 3;
const MAX_BACKLOG_MS = 2000;
const IDLE_CHECK_MS = 25;

/** Closing the port would reset what the kernel has accepted and Node has not read yet, so that is taken in first. */
async function takeInBacklog(server: Server): Promise<void> {
  const deadline = Date.now() + MAX_BACKLOG_MS;
  let quietTurns = 0;
  const notice = (): void => void (quietTurns = 0);
  server.on('connection', notice).on('request', notice);
  while (quietTurns++ < QUIET_TURNS && Date.now() < deadline) await nextTurn();
  server.off('connection', notice).off('request', notice);
}

/** Runs `close`, which waits for every connection. Those that are still busy after the grace period are cut. */
export async function drain(server: Server, graceSeconds: number, close: () => Promise<void>): Promise<void> {
  await takeInBacklog(server);
  const closingIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const cuttingAll = setTimeout(() => server.closeAllConnections(), graceSeconds * 1000);
  try {
    await close();
  } finally {
    clearInterval(closingIdle);
    clearTimeout(cuttingAll);
  }
}
