import { setImmediate as nextTurn } from 'node:timers/promises';
import { CoatcheckError } from '../../common';

const MAX_SHARING = 16;

interface Write<Context> {
  /** Gives what to do once the transaction has committed. */
  run(context: Context): Promise<() => void>;
  fail(error: unknown): void;
}

/** Runs `work` in one transaction. */
export type Transaction<Context> = (work: (context: Context) => Promise<void>) => Promise<void>;

/** Writes that wait for the same lock share a transaction, since a commit costs more than a small write does. */
export class SharedWrites<Context> {
  private readonly waiting = new Map<string, Write<Context>[]>();

  /** Calls with one `key` must have interchangeable transactions. `work` runs again if another's write fails. */
  run<T>(key: string, transaction: Transaction<Context>, work: (context: Context) => Promise<T>): Promise<T> {
    return new Promise((resolve, fail) => {
      const run = async (context: Context): Promise<() => void> => {
        const result = await work(context);
        return () => resolve(result);
      };
      if (this.waiting.get(key)?.push({ run, fail })) return;
      this.waiting.set(key, [{ run, fail }]);
      void this.drain(key, transaction);
    });
  }

  private async drain(key: string, transaction: Transaction<Context>): Promise<void> {
    const queue = this.waiting.get(key)!;
    while (queue.length > 0) {
      await nextTurn();
      const isAvailable = await commit(transaction, queue.splice(0, MAX_SHARING));
      // The others would each wait out the same fault in turn.
      if (!isAvailable) await Promise.all(queue.splice(0).map((write) => commit(transaction, [write])));
    }
    this.waiting.delete(key);
  }
}

/** Gives false if the database failed. Such a commit may have gone through, so it is not tried again. */
async function commit<Context>(transaction: Transaction<Context>, writes: readonly Write<Context>[]): Promise<boolean> {
  const afterwards: (() => void)[] = [];
  try {
    await transaction(async (context) => {
      for (const write of writes) afterwards.push(await write.run(context));
    });
  } catch (error) {
    const isFault = error instanceof CoatcheckError && error.code === 'GUARDAI_UNAVAILABLE';
    for (const write of writes) {
      if (isFault || writes.length === 1) write.fail(error);
      else await commit(transaction, [write]);
    }
    return !isFault;
  }
  for (const done of afterwards) done();
  return true;
}
