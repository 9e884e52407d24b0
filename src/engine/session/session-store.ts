import type { Session, SessionChange, SessionContent } from './session';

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

export const OPEN_SESSION_BYTES = 2_000;
// An entry as objects, with its share of the indexes that find it again.
const OPEN_ENTRY_BYTES = 400;
const OPEN_ID_BYTES = 80;

/** Roughly the memory that this content takes in a decoded session. */
export function openBytes({ entries, reserved, links, fileOrigins = [] }: SessionContent): number {
  const ids = (reserved.length + links.length) * OPEN_ID_BYTES;
  return entries.reduce(
    (bytes, { value, placeholder = '' }) => bytes + OPEN_ENTRY_BYTES + 2 * (value.length + placeholder.length),
    fileOrigins.reduce((bytes, [, form]) => bytes + 2 * (OPEN_ID_BYTES + form.length), ids),
  );
}
