import { CoatcheckError, invalidInput, tooLarge, type Limits } from '../../common';
import type { SessionAdditions } from './session';
import { NO_CONTENT, Session, uuidV7, type SessionChange, type SessionMode, type SessionSettings } from './session';
import type { SessionCipher } from './session-cipher';
import { encodeSession } from './session-codec';
import type { SessionStore } from './session-store';

export const DEFAULT_TTL_SECONDS = 3600;
export const DEFAULT_MAX_TTL_SECONDS = 30 * 24 * 3600;

export interface SessionOptions {
  readonly cipher: SessionCipher;
  /** Absent: every session is sealed. */
  readonly store?: SessionStore;
  readonly ttlSeconds: number;
  readonly maxTtlSeconds: number;
  readonly limits: Limits;
  readonly now: () => number;
}

export interface SessionReference {
  readonly session_id?: string;
  readonly session_state?: string;
  /** It is one of the redact dialect. Neither dialect knows the other's tokens, so neither opens its sessions. */
  readonly redact?: true;
}

export interface OpenedSession {
  readonly session: Session;
  readonly fromBlob: boolean;
  /** It has a new id that nobody has seen, and is not in the store. */
  readonly isPrivate?: boolean;
}

export interface Extension {
  readonly tenant: string;
  readonly policy: string;
  readonly mode?: SessionMode;
  readonly ttlSeconds?: number;
}

/** Works out what a call adds to a session, without changing it. */
export type SessionPlan = (session: Session) => SessionAdditions;

export interface SavedSession {
  readonly session: Session;
  readonly mode: SessionMode;
  readonly blob?: string;
}

/** One answer for every cause, so that callers cannot probe for other tenants' sessions. */
const sessionExpired = (): CoatcheckError =>
  new CoatcheckError('GUARDAI_SESSION_EXPIRED', 'No such session, or it has expired.');

const BLOB_OVERHEAD_BYTES = 70;
const RENEW_AFTER_MS = 1000;

const settingsChange = (settings: SessionSettings): SessionChange => ({ ...NO_CONTENT, settings });

/** Opens and extends sessions, whether the caller carries them, the store holds them, or both. */
export class Sessions {
  constructor(private readonly options: SessionOptions) {}

  get canStore(): boolean {
    return this.options.store !== undefined;
  }

  get maxTtlSeconds(): number {
    return this.options.maxTtlSeconds;
  }

  /** Undefined if the request names no session. */
  async open(tenant: string, reference: SessionReference): Promise<OpenedSession | undefined> {
    const { session_id: id, session_state: blob } = reference;
    const { cipher, store, now } = this.options;
    if (id === undefined && blob === undefined) return undefined;
    const session = blob === undefined ? await store?.get(tenant, id!) : cipher.decrypt(blob, tenant, now());
    if (!session || (id !== undefined && id !== session.id)) throw sessionExpired();
    if (Boolean(session.settings.redact) !== Boolean(reference.redact)) throw sessionExpired();
    return { session, fromBlob: blob !== undefined };
  }

  /** Lets a stored session last from now. A burst of calls costs one write. */
  async renew({ tenant, id, settings }: Session): Promise<void> {
    const { store, now } = this.options;
    const expiresAt = now() + settings.ttlSeconds * 1000;
    if (settings.mode !== 'stored' || expiresAt - settings.expiresAt < RENEW_AFTER_MS) return;
    try {
      await store?.update(tenant, id, (latest) => settingsChange({ ...latest.settings, expiresAt }));
    } catch (error) {
      // A full store must not keep a caller from its values.
      if (!(error instanceof CoatcheckError) || error.code !== 'GUARDAI_RATE_LIMITED') throw error;
    }
  }

  async delete({ tenant, id }: Session): Promise<void> {
    await this.options.store?.delete(tenant, id);
  }

  async extend(opened: OpenedSession | undefined, extension: Extension, plan: SessionPlan): Promise<SavedSession> {
    const { session, isPrivate } = await this.grow(opened, extension, plan);
    return this.handOver(session, this.settingsFor(extension, opened?.session).mode, !isPrivate);
  }

  /**
   * Adds to a session without encrypting it, or storing a new one: `extend` does that, when the additions are complete.
   * An id stands for one line of history. A call that cannot add to that line in the store, atomically,
   * starts a new line under a new id; otherwise two calls could give one token two meanings.
   */
  async grow(opened: OpenedSession | undefined, extension: Extension, plan: SessionPlan): Promise<OpenedSession> {
    const { store, now } = this.options;
    const settings = this.settingsFor(extension, opened?.session);
    const origin = opened?.session.settings.origin ?? (opened?.isPrivate ? undefined : opened?.session.id);
    const changeOf = (session: Session): SessionChange => {
      const { entries, reserved, links, fileOrigins, language, formality, redact } = plan(session);
      const limit = this.options.limits.session_values;
      const origins = (session.fileOrigins?.length ?? 0) + (fileOrigins?.length ?? 0);
      if (Math.max(session.size + entries.length + reserved.length, origins) > limit) {
        throw tooLarge('The number of values in the session', 'session_values', limit);
      }
      const { mode, ttlSeconds, expiresAt } = settings;
      return {
        entries,
        reserved,
        links,
        fileOrigins,
        settings: { mode, ttlSeconds, expiresAt, language, formality, origin, redact },
      };
    };

    if (opened?.isPrivate) return { ...opened, session: opened.session.apply(changeOf(opened.session)) };
    if (opened && store && settings.mode !== 'sealed') {
      const { session: earlier, fromBlob } = opened;
      // A store restored from a backup can be behind the blob.
      const updated = await store.update(earlier.tenant, earlier.id, (latest) =>
        fromBlob && latest !== earlier && !latest.continues(earlier) ? undefined : changeOf(latest),
      );
      if (updated) return { session: updated, fromBlob };
      if (!fromBlob) throw sessionExpired();
    }
    const id = uuidV7(now());
    const session = opened?.session.fork(id) ?? new Session(id, extension.tenant, extension.policy, settings);
    return { session: session.apply(changeOf(session)), fromBlob: false, isPrivate: true };
  }

  /** Encrypts and decrypts an empty session, and asks the store for it. */
  async works(): Promise<boolean> {
    const { cipher, store, now } = this.options;
    const probe = new Session(uuidV7(now()), '', '', { mode: 'sealed', ttlSeconds: 60, expiresAt: now() + 60_000 });
    await store?.get(probe.tenant, probe.id);
    return cipher.decrypt(cipher.encrypt(encodeSession(probe), probe.tenant), probe.tenant, now())?.id === probe.id;
  }

  private settingsFor({ mode, ttlSeconds }: Extension, earlier?: Session): SessionSettings {
    const { store, maxTtlSeconds, now } = this.options;
    if (mode === 'stored' && !store) throw invalidInput('session_mode cannot be "stored": session.store is "none".');
    if (ttlSeconds !== undefined && ttlSeconds > maxTtlSeconds) {
      throw invalidInput(`ttl_seconds must be at most ${maxTtlSeconds} (session.max_ttl_seconds).`);
    }
    const ttl = Math.min(ttlSeconds ?? earlier?.settings.ttlSeconds ?? this.options.ttlSeconds, maxTtlSeconds);
    const chosen = store ? (mode ?? earlier?.settings.mode ?? 'both') : 'sealed';
    return { mode: chosen, ttlSeconds: ttl, expiresAt: now() + ttl * 1000 };
  }

  private async handOver(session: Session, mode: SessionMode, isInStore: boolean): Promise<SavedSession> {
    const { cipher, store, limits } = this.options;
    if (mode === 'stored' && isInStore) return { session, mode };
    const encoded = encodeSession(session);
    const blobBytes = (Buffer.byteLength(encoded) * 4) / 3 + BLOB_OVERHEAD_BYTES;
    if (mode !== 'stored' && blobBytes > limits.session_state_bytes) return this.keepInStore(session, isInStore);
    if (mode !== 'sealed' && !isInStore) await store!.create(session, encoded);
    return { session, mode, blob: mode === 'stored' ? undefined : cipher.encrypt(encoded, session.tenant) };
  }

  /** For a session that has outgrown a blob. */
  private async keepInStore(session: Session, isInStore: boolean): Promise<SavedSession> {
    const { store, limits } = this.options;
    // A stateless caller of the redact dialect has been promised that nothing is stored.
    if (!store || session.settings.redact)
      throw tooLarge('The session', 'session_state_bytes', limits.session_state_bytes);
    const toStored = ({ settings }: Session): SessionChange => settingsChange({ ...settings, mode: 'stored' });
    const updated = isInStore ? await store.update(session.tenant, session.id, toStored) : undefined;
    if (updated) return { session: updated, mode: 'stored' };
    return this.handOver(session.fork(uuidV7(this.options.now())).apply(toStored(session)), 'stored', false);
  }
}
