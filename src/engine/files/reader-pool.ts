import { availableParallelism } from 'node:os';
import { CoatcheckError } from '../../common';
import type { FileContent, FileReader, HeldFile, ReadOrder } from '../../formats/worker/file-reader';
import { ReaderProcess } from './reader-process';
import { tookTooLong } from './time-limit';

// Each file that waits is held in memory.
const MAX_WAITING = 200;

const busy = (): CoatcheckError =>
  new CoatcheckError('GUARDAI_RATE_LIMITED', 'Too many files are waiting to be read.', { retryAfterSeconds: 5 });

/** A number of places, given out in turn. */
export class Lane {
  private readonly waiting = new Set<(refusal?: CoatcheckError) => void>();

  constructor(private free: number) {}

  async enter(deadline: number): Promise<void> {
    if (this.free > 0) {
      this.free--;
      return;
    }
    if (this.waiting.size >= MAX_WAITING) throw busy();
    await new Promise<void>((resolve, reject) => {
      const call = (refusal?: CoatcheckError): void => {
        clearTimeout(timer);
        this.waiting.delete(call);
        if (refusal) reject(refusal);
        else resolve();
      };
      const timer = setTimeout(() => call(busy()), deadline - performance.now());
      this.waiting.add(call);
    });
  }

  leave(): void {
    const [next] = this.waiting;
    if (next) next();
    else this.free++;
  }

  turnAway(refusal: CoatcheckError): void {
    for (const call of this.waiting) call(refusal);
  }
}

const IDLE_MS = 30_000;
// Memory that a process has once used goes back to the system only when it ends.
const MAX_IDLE_BYTES = 600 * 1024 * 1024;
const LONG_TEXT = 2_000_000;
const MAX_QUICK_BYTES = 1024 * 1024;
const PICTURE_OR_PDF = /^(?:\x89PNG|\xff\xd8|RIFF|II[*+]\0|MM\0[*+])|%PDF-/;
const HOLDS_PICTURES = /\/media\/|content-type:\s*(?:image\/|application\/pdf)/i;

/** A guess, which decides only where a file waits. */
const mayBeSlow = (bytes: Buffer): boolean =>
  bytes.length > MAX_QUICK_BYTES ||
  PICTURE_OR_PDF.test(bytes.toString('latin1', 0, 1024)) ||
  HOLDS_PICTURES.test(bytes.toString('latin1'));

/** Reads each file in a child process, started when first needed. Small files have places of their own. */
export class ReaderPool implements FileReader {
  private readonly lanes = {
    quick: new Lane(2),
    // One core is left to the server.
    slow: new Lane(Math.min(4, Math.max(1, availableParallelism() - 1))),
  };
  private readonly busy = new Set<ReaderProcess>();
  /** Each with its lane, so that a process that has loaded OCR is the one to get the next picture. */
  private readonly idle = new Map<ReaderProcess, { lane: Lane; timer: NodeJS.Timeout }>();

  async open(order: ReadOrder, deadline: number): Promise<HeldFile> {
    const lane = mayBeSlow(order.file.bytes) ? this.lanes.slow : this.lanes.quick;
    await lane.enter(deadline);
    let reader: ReaderProcess;
    try {
      reader = this.take(lane);
    } catch (error) {
      lane.leave();
      throw error;
    }
    const timer = setTimeout(() => reader.end(tookTooLong(order.limits)), deadline - performance.now()).unref();
    let isHeld = true;
    let content: FileContent | undefined;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      clearTimeout(timer);
      if (content && content.text.length > LONG_TEXT) reader.end();
      this.putBack(reader, lane);
      lane.leave();
    };
    try {
      content = await reader.ask<FileContent>({ do: 'open', order });
      // A long text needs the memory more, and a reader starts again in a fraction of a second.
      if (content.text.length > LONG_TEXT) this.endIdle();
      return {
        content,
        boxesOf: (spans) => reader.ask({ do: 'boxes', spans }),
        write: (edits) => reader.ask({ do: 'write', edits }),
        release,
      };
    } catch (error) {
      release();
      throw error;
    }
  }

  close(): void {
    const closing = new CoatcheckError('GUARDAI_UNAVAILABLE', 'The engine is closing.');
    for (const lane of Object.values(this.lanes)) lane.turnAway(closing);
    for (const reader of this.busy) reader.end(closing);
    this.endIdle();
  }

  private endIdle(): void {
    for (const reader of this.idle.keys()) this.wake(reader).end();
  }

  private take(lane: Lane): ReaderProcess {
    const [waiting] = [...this.idle].findLast(([each, state]) => state.lane === lane && each.isAlive) ?? [];
    const reader = waiting ? this.wake(waiting) : new ReaderProcess();
    this.busy.add(reader);
    return reader;
  }

  private putBack(reader: ReaderProcess, lane: Lane): void {
    this.busy.delete(reader);
    if (!reader.isAlive || reader.memory > MAX_IDLE_BYTES) {
      reader.end();
      return;
    }
    reader.forget();
    this.idle.set(reader, { lane, timer: setTimeout(() => this.wake(reader).end(), IDLE_MS).unref() });
  }

  private wake(reader: ReaderProcess): ReaderProcess {
    clearTimeout(this.idle.get(reader)?.timer);
    this.idle.delete(reader);
    return reader;
  }
}
