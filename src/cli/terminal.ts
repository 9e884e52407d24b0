import { describeError, endWith, EXIT } from './exit';

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36 };
/** Controls, line breaks, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 200;

type Stream = NodeJS.WriteStream;
type Colour = keyof typeof COLOURS;

let showsProgress = false;

const isTerminal = (stream: Stream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

/** Escapes as JSON does, so that JSON stays JSON. */
const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

function writeLine(stream: Stream, text: string, colour?: Colour): void {
  clearProgress();
  const isColoured = colour && isTerminal(stream) && !process.env.NO_COLOR;
  stream.write(isColoured ? `\x1b[${COLOURS[colour]}m${printable(text)}\x1b[0m\n` : `${printable(text)}\n`);
}

export const print = (line: string, colour?: Colour): void => writeLine(process.stdout, line, colour);
export const printJson = (value: object): void => print(JSON.stringify(value));
export const note = (line: string): void => writeLine(process.stderr, line);
export const warn = (line: string): void => writeLine(process.stderr, line, 'yellow');
export const complain = (line: string): void => writeLine(process.stderr, line, 'red');

export function printBytes(bytes: Buffer): void {
  clearProgress();
  process.stdout.write(bytes);
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** A reader that leaves early, as `head` does, is no fault: the work goes on, and the exit code tells of it. */
export function survivePipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    complain(`standard output: ${describeError(error).message}`);
    endWith(EXIT.failed);
  });
}

/** One line on a terminal's standard error, once the work has taken a while. */
export class Progress {
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), PROGRESS_EVERY_MS).unref();
  private current = '';

  show(current: string): void {
    this.current = current;
  }

  end(): void {
    clearInterval(this.timer);
    clearProgress();
  }

  private draw(): void {
    const elapsed = performance.now() - this.started;
    if (elapsed < PROGRESS_AFTER_MS || !isTerminal(process.stderr)) return;
    // With wrapping off, a long name stays on the one line that is cleared.
    process.stderr.write(`${CLEAR_LINE}\x1b[?7l${Math.round(elapsed / 1000)}s ${printable(this.current)}\x1b[?7h`);
    showsProgress = true;
  }
}
