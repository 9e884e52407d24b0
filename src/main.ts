import type { Logger } from 'pino';
import { isOwnWorker } from './server/cluster/shared-call';
import { startWorkers, type RunningServer, type StartReport } from './server/cluster/workers';
import { needsCredentials } from './server/config/auth.settings';
import { loadSettings } from './server/config/settings';
import { createLogger, describeFault } from './server/telemetry/logger';

const greeting = (url: string, needsKey: boolean): string => `
Coatcheck is running at ${url}. Open that address for the playground, or try:

  curl ${url}/v1/transform -H 'Content-Type: application/json' ${needsKey ? '-H "Authorization: Bearer $KEY" ' : ''}\\
    -d '{"input": "Contact Julia Schneider at julia@firma.de"}'

`;

function exitCleanly(server: RunningServer, log: Logger): void {
  let closing: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    // A worker can get a signal twice: from the terminal and from the primary.
    process.on(signal, () => void (closing ??= server.close().then(() => process.exit(0))));
  }
  // Node's own report would print the error's message, which may quote a value.
  process.on('uncaughtException', (error) => {
    log.fatal({ fault: describeFault(error) }, 'An unexpected error ends this process.');
    process.exit(1);
  });
}

async function main(): Promise<void> {
  const settings = loadSettings(process.env);
  const { workers, auth } = settings;
  // The primary loads it too, for the calls that workers share.
  const { startServer } = await import('./server/server.js');
  const log = createLogger(settings.log_level);
  const server = workers > 1 && !isOwnWorker ? await startWorkers(workers, log) : await startServer(settings, log);
  exitCleanly(server, log);
  if (isOwnWorker) {
    log.info('A worker is ready.');
    process.send!({ listeningAt: server.url } satisfies StartReport);
    return;
  }
  log.info({ url: server.url, workers }, 'Coatcheck is listening.');
  // Standard output is for the JSON log alone.
  process.stderr.write(greeting(server.url, needsCredentials(auth)));
}

main().catch((error: unknown) => {
  const reason = error instanceof Error ? error.message : String(error);
  const exit = (): never => process.exit(1);
  if (isOwnWorker) process.send!({ cannotStart: reason } satisfies StartReport, exit);
  else process.stderr.write(`Coatcheck cannot start.\n${reason}\n`, exit);
});
