import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { CoatcheckError } from '../../common';
import { scriptFile } from '../../common/package';
import type { ReaderReply, ReaderRequest } from '../../formats/worker/file-reader';

const HEAP_MB = 2048;
// Parsers of strangers' files get none of the server's secrets.
const PASSED_ON = /^(?:PATH|HOME|LANG|LC_\w+|TZ|TMPDIR|TEMP|SYSTEMROOT|LD_LIBRARY_PATH|NODE_PATH|FONTCONFIG_\w+)$/i;

const NEEDS_PACKAGE = 'Files are read by another process, which no bundle holds. Keep the package installed beside it.';

const stopped = (): CoatcheckError =>
  new CoatcheckError('GUARDAI_INVALID_INPUT', 'The file is damaged or too complex: its reader stopped.');

const notStarted = (): CoatcheckError => new CoatcheckError('GUARDAI_UNAVAILABLE', 'No file reader could be run.');

/** One child process that parses files. It keeps its parent alive only while a response is due. */
export class ReaderProcess {
  /** What it had resident at its last response, in bytes. */
  memory = 0;
  private readonly child: ChildProcess;
  private pending?: { resolve(result: unknown): void; reject(error: Error): void };
  private endedBy?: CoatcheckError;

  constructor() {
    const main = scriptFile('formats/worker/reader-main');
    if (!existsSync(main)) throw new CoatcheckError('GUARDAI_UNAVAILABLE', NEEDS_PACKAGE);
    // Only where the engine runs from its sources.
    const loader = main.endsWith('.ts') ? ['--import', 'tsx'] : [];
    this.child = fork(main, {
      serialization: 'advanced',
      // What a parser prints may quote the file.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      execArgv: [...loader, `--max-old-space-size=${HEAP_MB}`, '--max-semi-space-size=1'],
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    });
    this.child.on('message', (reply: ReaderReply) => this.settle(reply));
    this.child.on('exit', () => this.end(this.memory > 0 ? stopped() : notStarted()));
    this.child.on('error', () => this.end(notStarted()));
    this.child.unref();
    this.lowerPriority();
  }

  get isAlive(): boolean {
    return this.endedBy === undefined;
  }

  ask<T>(request: ReaderRequest): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) throw this.endedBy;
      this.pending = { resolve: resolve, reject };
      this.child.ref();
      this.child.channel?.ref();
      this.child.send(request);
    });
  }

  forget(): void {
    if (this.isAlive) this.child.send({ do: 'release' } satisfies ReaderRequest);
  }

  /** Whatever was or will be asked of it fails with `reason`. */
  end(reason = stopped()): void {
    this.endedBy ??= reason;
    this.child.kill('SIGKILL');
    this.pending?.reject(this.endedBy);
    this.pending = undefined;
  }

  private settle({ isGreeting, result, error, memory }: ReaderReply): void {
    this.memory = memory;
    if (isGreeting) return;
    this.child.unref();
    this.child.channel?.unref();
    if (error) this.pending?.reject(new CoatcheckError(error.code, error.message, { details: error.details }));
    else this.pending?.resolve(result);
    this.pending = undefined;
  }

  private lowerPriority(): void {
    try {
      if (this.child.pid) setPriority(this.child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // A sandbox may forbid it, and the reader works all the same.
    }
  }
}
