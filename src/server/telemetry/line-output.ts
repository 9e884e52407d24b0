import { writeSync } from 'node:fs';

// A pipe takes this much in one piece, so the lines of several workers do not mix.
const ATOMIC_BYTES = 4096;
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;
const FLUSH_MS = 20;
const EXIT_TIMEOUT_MS = 2000;

/** Writes whole lines, several at a time. A slow reader never stalls the server: lines wait, up to a limit. */
export class LineOutput {
  /** Lines that were refused, because the backlog was full. */
  dropped = 0;

  private open = '';
  private openBytes = 0;
  private readonly backlog: Buffer[] = [];
  private backlogBytes = 0;
  private timer?: NodeJS.Timeout;
  /** Why the latest write failed, unless it was only a slow reader. */
  private fault?: Error;

  /** `write` gives the number of bytes that it took, or throws, as `writeSync` does. */
  constructor(private readonly write: (bytes: Buffer) => number) {}

  /** Takes a line, with its line break, and writes it soon. False if there is no room. */
  add(line: string): boolean {
    if (this.backlogBytes > MAX_BACKLOG_BYTES) {
      this.dropped++;
      return false;
    }
    const bytes = Buffer.byteLength(line);
    if (this.openBytes + bytes > ATOMIC_BYTES) this.closeChunk();
    this.open += line;
    this.openBytes += bytes;
    this.flushSoon();
    return true;
  }

  /** Writes lines at once, or queues them behind a slow reader. Throws if it can do neither. */
  append(...lines: string[]): void {
    if (this.fault) this.flushOrThrow();
    if (!lines.every((line) => this.add(line)))
      throw Object.assign(new Error('Nothing reads the output.'), { code: 'ENOBUFS' });
    this.flushOrThrow();
  }

  flush(): void {
    this.closeChunk();
    try {
      for (let chunk; (chunk = this.backlog[0]);) {
        const written = this.write(chunk);
        this.backlogBytes -= written;
        if (written < chunk.length) this.backlog[0] = chunk.subarray(written);
        else this.backlog.shift();
      }
      this.fault = undefined;
    } catch (error) {
      this.fault = (error as NodeJS.ErrnoException).code === 'EAGAIN' ? undefined : (error as Error);
      this.flushSoon();
    }
  }

  /** Blocks for a slow reader, since no timer runs after this. */
  flushAtExit(): void {
    const deadline = Date.now() + EXIT_TIMEOUT_MS;
    const idle = new Int32Array(new SharedArrayBuffer(4));
    this.flush();
    while (this.backlogBytes > 0 && !this.fault && Date.now() < deadline) {
      Atomics.wait(idle, 0, 0, 1);
      this.flush();
    }
  }

  private flushOrThrow(): void {
    this.flush();
    if (this.fault) throw this.fault;
  }

  private closeChunk(): void {
    if (this.openBytes === 0) return;
    this.backlog.push(Buffer.from(this.open));
    this.backlogBytes += this.openBytes;
    this.open = '';
    this.openBytes = 0;
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.flush();
    }, FLUSH_MS).unref();
  }
}

let shared: LineOutput | undefined;

/** The one writer of this process's standard output, so that its lines keep their order. */
export function standardOutput(): LineOutput {
  if (shared) return shared;
  // Opening the stream also makes a pipe non-blocking.
  const { fd } = process.stdout;
  const output = new LineOutput((bytes) => writeSync(fd, bytes));
  process.on('exit', () => output.flushAtExit());
  return (shared = output);
}
