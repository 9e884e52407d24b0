import { CoatcheckError } from '../../common';
import type { RevocationLookup } from '../../engine/revocation/revocation-list';
import type { Session, SessionChange } from '../../engine/session/session';
import { decodeSession, encodeChange } from '../../engine/session/session-codec';
import type { SessionHead, SessionStore } from '../../engine/session/session-store';
import type { Link } from './link';
import { stateOf, type ServerSide, type ThreadSide } from './messages';

const TRIES = 3;
// Few enough that the server's thread answers in a millisecond or two.
const FORMS_AT_ONCE = 200;

/** The server's sessions and revocations, as another thread sees them. */
export class RemoteStore implements SessionStore, RevocationLookup {
  /** Set when quicker calls kept changing a session, so that a long one could never add to it from here. */
  hadConflicts = false;

  constructor(private readonly link: Link<ServerSide, ThreadSide>) {}

  async get(tenant: string, id: string): Promise<Session | undefined> {
    const encoded = await this.link.call('getSession', tenant, id);
    return encoded === undefined ? undefined : decodeSession(encoded, tenant);
  }

  create({ id, tenant, settings }: SessionHead, encoded: string): Promise<void> {
    return this.link.call('createSession', { id, tenant, settings }, encoded);
  }

  async update(
    tenant: string,
    id: string,
    plan: (session: Session) => SessionChange | undefined,
  ): Promise<Session | undefined> {
    for (let i = 0; i < TRIES; i++) {
      const session = await this.get(tenant, id);
      const change = session && plan(session);
      if (!change) return undefined;
      if (await this.link.call('changeSession', tenant, id, stateOf(session), encodeChange(change))) {
        return session.apply(change);
      }
    }
    this.hadConflicts = true;
    throw new CoatcheckError('GUARDAI_UNAVAILABLE', 'The session keeps changing.');
  }

  delete(tenant: string, id: string): Promise<void> {
    return this.link.call('deleteSession', tenant, id);
  }

  async find(tenant: string, forms: readonly string[]): Promise<ReadonlyMap<string, boolean>> {
    const found = new Map<string, boolean>();
    for (let at = 0; at < forms.length; at += FORMS_AT_ONCE) {
      const some = await this.link.call('findRevoked', tenant, forms.slice(at, at + FORMS_AT_ONCE));
      for (const [form, cascades] of some) found.set(form, cascades);
    }
    return found;
  }

  close(): void {
    // The store itself is the server's to close.
  }
}
