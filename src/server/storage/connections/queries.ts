import { Kysely, type DatabaseConnection, type Driver } from 'kysely';
import type { Queries } from '../database';
import { DatabaseFault, type Backend, type Lease } from './backend';

interface Connection extends DatabaseConnection {
  readonly lease: Lease;
}

/** Kysely over a backend. Whatever fails in the backend comes out as a DatabaseFault, which `onFault` hears of. */
export function queriesOver(backend: Backend, durable: boolean, onFault?: (fault: DatabaseFault) => void): Queries {
  const fail = (cause: unknown): never => {
    const fault = new DatabaseFault(cause);
    onFault?.(fault);
    throw fault;
  };
  const connectionOf = (lease: Lease): Connection => ({
    lease,
    executeQuery: <R>(query: Parameters<Lease['executeQuery']>[0]) => lease.executeQuery<R>(query).catch(fail),
    streamQuery: () => {
      throw new Error('Read in pages: a stream would hold its connection past the deadline.');
    },
  });
  const driver: Driver = {
    init: () => Promise.resolve(),
    acquireConnection: () => backend.lease().then(connectionOf, fail),
    beginTransaction: ({ lease }: Connection) => lease.begin(durable).catch(fail),
    commitTransaction: ({ lease }: Connection) => lease.commit().catch(fail),
    rollbackTransaction: ({ lease }: Connection) => lease.rollback(),
    releaseConnection: ({ lease }: Connection) => {
      lease.release();
      return Promise.resolve();
    },
    destroy: () => backend.close(),
  };
  return new Kysely({ dialect: { ...backend.syntax, createDriver: () => driver } });
}
