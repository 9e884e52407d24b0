import type { Segmenter } from './cutting/segmenter';

/** Text goes in by chunks, and comes out as soon as it is safe. Wait for each call before the next. */
export abstract class TextStream {
  protected abstract readonly segmenter: Segmenter;
  private isOver = false;

  /** The usual response, without the text. */
  abstract get summary(): object;

  /** Gives what can be sent now, which may be nothing. After a failure, what was held back is never given. */
  async push(chunk: string): Promise<string> {
    this.assertOpen();
    try {
      return await this.segmenter.push(chunk);
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  /** Gives the rest. */
  async end(): Promise<string> {
    this.assertOpen();
    try {
      const rest = await this.segmenter.end();
      await this.complete();
      return rest;
    } finally {
      this.close();
    }
  }

  /** Drops what is held back, and records what was done. After the end, it does nothing. */
  abort(): void {
    try {
      this.close();
    } catch {
      // The observer logs its own faults, and there is nothing left to withhold.
    }
  }

  protected abstract complete(): Promise<void>;

  /** Tells the observer, once. */
  protected abstract record(): void;

  private close(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.record();
  }

  private assertOpen(): void {
    if (this.isOver) throw new Error('The stream is over.');
  }
}
