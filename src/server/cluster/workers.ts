import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import type { Logger } from 'pino';
import { answerSharedCalls, WORKER_VARIABLE } from './shared-call';

const RESTART_DELAY_MS = 1000;

export interface RunningServer {
  readonly url: string;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

/** What a worker tells the primary of its start. */
export type StartReport = { readonly listeningAt: string } | { readonly cannotStart: string };

/** Runs this program in `count` processes on one port, and replaces any that dies. */
export async function startWorkers(count: number, log: Logger): Promise<RunningServer> {
  const alive = new Set<Worker>();
  let isServing = false;

  const start = (): Promise<string> =>
    new Promise((resolve, reject) => {
      const worker = cluster.fork({ [WORKER_VARIABLE]: 'true' });
      alive.add(worker);
      answerSharedCalls(worker);
      worker.on('message', (report: StartReport | object) => {
        if ('listeningAt' in report) resolve(report.listeningAt);
        if ('cannotStart' in report) reject(new Error(report.cannotStart));
      });
      worker.once('exit', (code, signal) => {
        alive.delete(worker);
        reject(new Error('A worker ended while it was starting.'));
        if (!isServing) return;
        log.error({ worker: worker.process.pid, code, signal }, 'A worker ended, and is being replaced.');
        setTimeout(replace, RESTART_DELAY_MS);
      });
    });
  const replace = (): void => {
    if (isServing) start().catch((error: unknown) => log.error((error as Error).message));
  };
  const close = async (): Promise<void> => {
    isServing = false;
    const exits = [...alive].map((worker) => once(worker, 'exit'));
    for (const worker of alive) worker.process.kill('SIGTERM');
    await Promise.all(exits);
  };

  try {
    // The first goes alone: it migrates the database, and finds what is wrong with the settings once.
    const url = await start();
    await Promise.all(Array.from({ length: count - 1 }, start));
    isServing = true;
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
