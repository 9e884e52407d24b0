/** Keeps a line far below the server's `limits.body_bytes`. */
const LINE_CHARACTERS = 8192;
/** The server drops a silent upload, so blank lines fill a model's pauses: for ten minutes, lest a forgotten one live on. */
const KEEP_ALIVE_MS = 5000;
const MAX_KEEP_ALIVES = 120;

const line = (value: object): string => `${JSON.stringify(value)}\n`;

/** The JSON lines of a stream. What was sent is kept until the server has accepted the call, for a retry. */
export class Upload {
  #unsent = '';
  #kept?: string = '';
  private isEnded = false;
  private attempt = 0;
  private wake?: () => void;
  private onEnd?: () => void;

  write(text: string): void {
    for (let start = 0; start < text.length; start += LINE_CHARACTERS) {
      this.#unsent += line({ text: text.slice(start, start + LINE_CHARACTERS) });
    }
    this.wake?.();
  }

  /** Puts the first line before any text. */
  begin(options: object): void {
    this.#unsent = line(options) + this.#unsent;
  }

  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.wake?.();
    this.onEnd?.();
  }

  /** Replaces the listener before it. */
  whenEnded(listener: () => void): void {
    if (this.isEnded) listener();
    else this.onEnd = listener;
  }

  stopKeeping(): void {
    this.#kept = undefined;
  }

  /** From the first line on. The body of an earlier attempt gets nothing more. Once ended, it is plain text. */
  body(): ReadableStream<Uint8Array> | string {
    this.#unsent = (this.#kept ?? '') + this.#unsent;
    this.#kept = '';
    const attempt = ++this.attempt;
    this.wake?.();
    if (this.isEnded) return this.#unsent;
    let keepAlives = 0;
    return new ReadableStream({
      pull: async (controller) => {
        const isIdle = (): boolean => attempt === this.attempt && this.#unsent === '' && !this.isEnded;
        while (isIdle()) {
          if (await this.change()) keepAlives = 0;
          else if (++keepAlives <= MAX_KEEP_ALIVES) this.#unsent += '\n';
        }
        if (attempt !== this.attempt || this.#unsent === '') {
          controller.close();
          return;
        }
        controller.enqueue(new TextEncoder().encode(this.#unsent));
        if (this.#kept !== undefined) this.#kept += this.#unsent;
        this.#unsent = '';
      },
    });
  }

  /** False if nothing happened for a while. */
  private change(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(false), KEEP_ALIVE_MS);
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }
}
