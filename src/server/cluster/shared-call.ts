import cluster, { type Worker } from 'node:cluster';
import { CoatcheckError } from '../../common';

const TIME_LIMIT_MS = 5000;

interface Question {
  readonly sharedCall: string;
  readonly id: number;
  readonly args: unknown[];
}

interface Answer {
  readonly answerTo: number;
  readonly failed?: boolean;
  readonly result?: unknown;
}

const handlers = new Map<string, (args: unknown[]) => Promise<unknown>>();
const waiting = new Map<number, (answer: Answer) => void>();
let lastId = 0;

function askPrimary(sharedCall: string, args: unknown[]): Promise<unknown> {
  const id = ++lastId;
  if (id === 1) process.on('message', (answer: Answer) => waiting.get(answer.answerTo)?.(answer));
  return new Promise((resolve, reject) => {
    const settle = ({ failed, result }: Answer): void => {
      clearTimeout(timer);
      waiting.delete(id);
      if (failed) reject(new CoatcheckError('GUARDAI_UNAVAILABLE', 'The primary process did not answer.'));
      else resolve(result);
    };
    const timer = setTimeout(settle, TIME_LIMIT_MS, { answerTo: id, failed: true });
    waiting.set(id, settle);
    process.send!(
      { sharedCall, id, args } satisfies Question,
      (error) => error && settle({ answerTo: id, failed: true }),
    );
  });
}

/**
 * Makes a function whose state exists once for the whole server: with several workers, it runs in the primary.
 * Define it at the top level of a module, so that the primary knows it. Arguments and results must be JSON.
 */
export function sharedCall<Args extends unknown[], Result>(
  name: string,
  create: () => (...args: Args) => Result | Promise<Result>,
): (...args: Args) => Promise<Result> {
  let handler: ReturnType<typeof create> | undefined;
  const runHere = async (args: unknown[]): Promise<Result> => (handler ??= create())(...(args as Args));
  handlers.set(name, runHere);
  return (...args) => (isOwnWorker ? (askPrimary(name, args) as Promise<Result>) : runHere(args));
}

export const WORKER_VARIABLE = 'COATCHECK_IS_WORKER';

/** False under someone else's cluster, such as PM2's, whose primary would not answer. */
export const isOwnWorker = cluster.isWorker && process.env[WORKER_VARIABLE] !== undefined;

export function answerSharedCalls(worker: Worker): void {
  worker.on('message', ({ sharedCall: name, id, args }: Question) => {
    // A worker that has gone needs no response.
    const reply = (answer: Answer): boolean => worker.send(answer, () => undefined);
    handlers
      .get(name)?.(args)
      .then(
        (result) => reply({ answerTo: id, result }),
        () => reply({ answerTo: id, failed: true }),
      );
  });
}
