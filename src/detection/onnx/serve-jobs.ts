import { LOADING, sharedNow, type Job, type Reply } from './supervised-worker';

/** `checkDeadline` throws once the job's time is up. Call it between the steps. */
type Work<Input, Output> = (input: Input, checkDeadline: () => void) => Promise<Output>;

/** The worker's side of a `SupervisedWorker`. `load` gets the options that it was given. */
export function serveJobs<Input, Output>(load: (options: unknown) => Promise<Work<Input, Output>>): void {
  const reply = (message: Reply<Output>): void => void process.send!(message);
  load(JSON.parse(process.argv[2]!)).then(
    (work) => {
      process.on('message', ({ id, input, deadline }: Job<Input>) => {
        const checkDeadline = (): void => {
          if (sharedNow() > deadline) throw new Error('Past the deadline.');
        };
        work(input, checkDeadline).then(
          (output) => reply({ id, output }),
          () => reply({ id }),
        );
      });
      reply({ id: LOADING });
    },
    (error: unknown) => reply({ id: LOADING, fatal: (error as Error).message }),
  );

  // The server decides when this ends, so that the calls in flight can finish after Ctrl-C.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
}
