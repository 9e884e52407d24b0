import { fork, type ChildProcess } from 'node:child_process';

export interface Job<Input> {
  readonly id: number;
  readonly input: Input;
  /** On the clock of `sharedNow`. */
  readonly deadline: number;
}

export interface Reply<Output> {
  readonly id: number;
  /** Absent if the job failed. */
  readonly output?: Output;
  /** Why the worker cannot go on. */
  readonly fatal?: string;
}

/** The id of the first reply, which says whether the worker has loaded. */
export const LOADING = 0;

/** Milliseconds on a clock that all processes share. */
export const sharedNow = (): number => Number(process.hrtime.bigint()) / 1e6;

export interface Timeouts {
  readonly loadMs: number;
  /** How long after a job's deadline the worker may take to give up on it, before it counts as hung. */
  readonly graceMs: number;
}

/** One process, from its start to its end. */
class Child<Input, Output> {
  readonly ready: Promise<unknown>;
  ended = false;
  private readonly worker: ChildProcess;
  private readonly waiting = new Map<number, (result: Error | Reply<Output>) => void>();
  private lastId = LOADING;

  constructor(script: string, options: unknown, loadMs: number) {
    this.worker = fork(script, [JSON.stringify(options)], { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] })
      .on('message', (reply: Reply<Output>) => {
        if (reply.fatal === undefined) this.waiting.get(reply.id)?.(reply);
        else this.end(new Error(reply.fatal));
      })
      .on('error', (error) => this.end(error))
      .on('exit', (code, signal) => this.end(new Error(`The worker stopped (${signal ?? String(code)}).`)));
    this.ready = this.answerTo(LOADING, loadMs);
  }

  async run(input: Input, deadline: number, graceMs: number): Promise<Output> {
    await this.ready;
    const id = ++this.lastId;
    this.worker.send({ id, input, deadline } satisfies Job<Input>);
    const { output } = await this.answerTo(id, Math.max(0, deadline - sharedNow()) + graceMs);
    if (output === undefined) throw new Error('The worker could not finish the job.');
    return output;
  }

  end(cause: Error): void {
    this.ended = true;
    for (const settle of this.waiting.values()) settle(cause);
    this.worker.kill('SIGKILL');
  }

  private answerTo(key: number, patienceMs: number): Promise<Reply<Output>> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.end(new Error('The worker did not answer in time.')), patienceMs);
      this.waiting.set(key, (result) => {
        clearTimeout(timer);
        this.waiting.delete(key);
        if ('id' in result) resolve(result);
        else reject(result);
      });
    });
  }
}

/**
 * A worker that fails its jobs if it crashes or hangs, and is replaced for later ones.
 * It is a process, because stopping a thread in the middle of native code aborts the whole server.
 */
export class SupervisedWorker<Input, Output> {
  private child?: Child<Input, Output>;
  private closed = false;

  constructor(
    private readonly script: string,
    private readonly options: unknown,
    private readonly patience: Timeouts = { loadMs: 300_000, graceMs: 10_000 },
  ) {}

  async start(): Promise<void> {
    await this.current().ready;
  }

  /** The deadline is on the clock of `performance.now`. */
  async run(input: Input, deadline: number): Promise<Output> {
    return this.current().run(input, deadline - performance.now() + sharedNow(), this.patience.graceMs);
  }

  close(): void {
    this.closed = true;
    this.child?.end(new Error('The worker is closed.'));
  }

  private current(): Child<Input, Output> {
    if (this.closed) throw new Error('The worker is closed.');
    if (!this.child || this.child.ended) this.child = new Child(this.script, this.options, this.patience.loadMs);
    return this.child;
  }
}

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
