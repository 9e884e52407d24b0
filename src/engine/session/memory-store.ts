import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { CoatcheckError } from '../../common';
import type { Session, SessionChange } from './session';
import { decodeSession } from './session-codec';
import { OPEN_SESSION_BYTES, openBytes, type SessionHead, type SessionStore, type StoreUsage } from './session-store';

const SWEEP_EVERY_MS = 30_000;
const SLOT_BYTES = 250;
// From here on it is deflated, or the session of one large table would fill the store.
const LONG_SESSION = 4_000_000;

interface Slot {
  readonly tenant: string;
  readonly expiresAt: number;
  readonly bytes: number;
  /** Text until the session is extended: most never are, and one string is far lighter on the collector. */
  readonly content: Session | string | Buffer;
}

const textBytes = (encoded: string): number => SLOT_BYTES + 2 * encoded.length;

/** Sessions in this process, within a budget of bytes. */
export class MemorySessionStore implements SessionStore {
  /** Sessions whose callers also hold a blob, the longest unused first. */
  private readonly droppable = new Map<string, Slot>();
  private readonly kept = new Map<string, Slot>();
  private droppableBytes = 0;
  private keptBytes = 0;
  private sweptAt = 0;
  private readonly timer = setInterval(() => this.sweep(), SWEEP_EVERY_MS).unref();

  constructor(
    private readonly maxBytes: number,
    private readonly now: () => number = Date.now,
  ) {}

  get usage(): StoreUsage {
    return { sessions: this.droppable.size + this.kept.size, bytes: this.droppableBytes + this.keptBytes };
  }

  get(tenant: string, id: string): Promise<Session | undefined> {
    const slot = this.find(tenant, id);
    return Promise.resolve(slot && this.open(slot));
  }

  create(session: SessionHead, encoded: string): Promise<void> {
    return settle(() => {
      if (encoded.length < LONG_SESSION) {
        this.put(session, session.settings, encoded, textBytes(encoded));
        return;
      }
      const deflated = deflateRawSync(encoded, { level: 1 });
      this.put(session, session.settings, deflated, SLOT_BYTES + deflated.length);
    });
  }

  update(
    tenant: string,
    id: string,
    plan: (session: Session) => SessionChange | undefined,
  ): Promise<Session | undefined> {
    return settle(() => {
      const slot = this.find(tenant, id);
      const session = slot && this.open(slot);
      const change = session && plan(session);
      if (!change) return undefined;
      const fixedBytes = OPEN_SESSION_BYTES + 2 * (session.settings.redact?.inline?.length ?? 0);
      const bytes = slot.content === session ? slot.bytes : fixedBytes + openBytes(session);
      this.put(session, change.settings, session, bytes + openBytes(change));
      return session.apply(change);
    });
  }

  delete(tenant: string, id: string): Promise<void> {
    if (this.find(tenant, id)) this.remove(id);
    return Promise.resolve();
  }

  close(): void {
    clearInterval(this.timer);
  }

  private find(tenant: string, id: string): Slot | undefined {
    const slot = this.kept.get(id) ?? this.droppable.get(id);
    return slot?.tenant === tenant && slot.expiresAt > this.now() ? slot : undefined;
  }

  private open({ content, tenant }: Slot): Session {
    if (Buffer.isBuffer(content)) return decodeSession(inflateRawSync(content).toString(), tenant);
    return typeof content === 'string' ? decodeSession(content, tenant) : content;
  }

  private put(
    { id, tenant }: SessionHead,
    settings: Session['settings'],
    content: Slot['content'],
    bytes: number,
  ): void {
    const fits = (): boolean => this.keptBytes - (this.kept.get(id)?.bytes ?? 0) + bytes <= this.maxBytes;
    if (!fits() && this.now() - this.sweptAt >= 1000) this.sweep();
    const mustKeep = settings.mode === 'stored' || this.kept.has(id);
    if (mustKeep && !fits()) {
      const message = `The session store is full (limits.session_store_bytes is ${this.maxBytes}).`;
      throw new CoatcheckError('GUARDAI_RATE_LIMITED', message, { retryAfterSeconds: SWEEP_EVERY_MS / 1000 });
    }
    this.remove(id);
    if (!fits()) return;
    this.makeRoom(bytes);
    (mustKeep ? this.kept : this.droppable).set(id, { tenant, expiresAt: settings.expiresAt, bytes, content });
    if (mustKeep) this.keptBytes += bytes;
    else this.droppableBytes += bytes;
  }

  private makeRoom(bytes: number): void {
    const room = this.maxBytes - this.keptBytes - bytes;
    if (this.droppableBytes <= room) return;
    // Drops a batch: a Map walks past its deleted entries each time it is read from the start.
    for (const id of this.droppable.keys()) {
      this.remove(id);
      if (this.droppableBytes <= room * 0.95) return;
    }
  }

  private remove(id: string): void {
    this.keptBytes -= this.kept.get(id)?.bytes ?? 0;
    this.droppableBytes -= this.droppable.get(id)?.bytes ?? 0;
    this.kept.delete(id);
    this.droppable.delete(id);
  }

  private sweep(): void {
    this.sweptAt = this.now();
    for (const slots of [this.kept, this.droppable]) {
      for (const [id, { expiresAt }] of slots) if (expiresAt <= this.sweptAt) this.remove(id);
    }
  }
}

/** Runs `work` at once, so that nothing can come between a read and its write, and reports as a promise. */
const settle = <T>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));
