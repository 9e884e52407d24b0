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

/** The most items in a list of a stream's summary. */
export const MAX_LISTED = 10_000;

/** Counts events by their fields, so that a long stream need not keep each. */
export class Tally<T extends object> {
  private readonly counts = new Map<string, { item: T; count: number }>();

  add(item: T): void {
    const key = Object.values(item).join(' ');
    const known = this.counts.get(key);
    if (known) known.count++;
    else this.counts.set(key, { item, count: 1 });
  }

  count(matches: (item: T) => boolean = () => true): number {
    return [...this.counts.values()].reduce((sum, { item, count }) => sum + (matches(item) ? count : 0), 0);
  }

  /** Each as often as it was added. */
  all(): T[] {
    return [...this.counts.values()].flatMap(({ item, count }) => new Array<T>(count).fill(item));
  }
}

/** The names of the lists that were cut short, as a field of a summary. */
export const truncatedField = (names: ReadonlySet<string>): { truncated?: string[] } =>
  names.size > 0 ? { truncated: [...names] } : {};
