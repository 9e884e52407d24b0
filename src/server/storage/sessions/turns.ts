import { DatabaseFault } from '../connections/fault';

/** Runs work on one name in order of arrival, so that a busy session takes one connection and starves nobody. */
export class Turns {
  private readonly last = new Map<string, Promise<DatabaseFault | undefined>>();

  take<T>(name: string, work: () => Promise<T>): Promise<T> {
    // Those who waited share a fault. Otherwise each would wait out a stalled database, one after the other.
    const result = this.last.get(name)?.then((fault) => (fault ? Promise.reject(fault) : work())) ?? work();
    const end = (error?: unknown): DatabaseFault | undefined => {
      if (this.last.get(name) === ended) this.last.delete(name);
      return error instanceof DatabaseFault ? error : undefined;
    };
    const ended = result.then(() => end(), end);
    this.last.set(name, ended);
    return result;
  }
}
