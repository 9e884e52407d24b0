import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Logger } from 'pino';
import { SettingsError } from '../common';
import type { RunningServer } from './cluster/workers';
import type { Settings } from './config/settings';
import { createApp } from './create-app';

function urlOf({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Serves in this process. */
export async function startServer(settings: Settings, log: Logger): Promise<RunningServer> {
  const { host, port } = settings;
  const app = await createApp(settings, log);
  await app.listen(port, host).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new SettingsError(`port ${port} is in use. Set COATCHECK_PORT to another.`);
    throw code ? new SettingsError(`host and port: cannot listen on ${host}:${port} (${code}).`) : error;
  });
  const server = app.getHttpServer();
  return {
    url: urlOf(server.address() as AddressInfo),
    close: () => drain(server, settings.shutdown_seconds, () => app.close()),
  };
}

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
async function drain(server: Server, graceSeconds: number, close: () => Promise<void>): Promise<void> {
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
