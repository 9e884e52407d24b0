import type { Session, SessionChange } from './session';

export type SessionHead = Pick<Session, 'id' | 'tenant' | 'settings'>;

/** Keeps sessions on the server's side. An expired session, or another tenant's, counts as absent. */
export interface SessionStore {
  get(tenant: string, id: string): Promise<Session | undefined>;

  /** Takes a session under an id never used before. `encoded` is what `encodeSession` gives for it. */
  create(session: SessionHead, encoded: string): Promise<void>;

  /**
   * Calls `plan` on the session's latest state and applies the change, with no other change in between.
   * `plan` may be called more than once; the last call counts. If it throws, nothing changes.
   * Gives the changed session, or undefined if it is absent or `plan` gave no change.
   */
  update(
    tenant: string,
    id: string,
    plan: (session: Session) => SessionChange | undefined,
  ): Promise<Session | undefined>;

  /** Erases a session, if it is there. */
  delete(tenant: string, id: string): Promise<void>;

  close(): void;
}

/** The sessions in this process's memory: all of a memory store, and the cache of a database store. */
export interface StoreUsage {
  readonly sessions: number;
  readonly bytes: number;
}

export const NO_USAGE: StoreUsage = { sessions: 0, bytes: 0 };
