import { CompiledQuery } from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Session, SessionChange } from '../../engine/session/session';
import { encodeChange } from '../../engine/session/session-codec';
import type { SessionHead, SessionStore, StoreUsage } from '../../engine/session/session-store';
import { DatabaseFault } from './connections/backend';
import type { Database, Queries } from './database';
import type { ChainEnd, LiveSession } from './sessions/session-chain';
import { advance, EMPTY_CHAIN, endAfter, SessionChain } from './sessions/session-chain';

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

export interface SessionRows {
  readonly head: Buffer;
  readonly contents: readonly Buffer[];
}

// One statement, so that the head and the changes are of one moment. Written out, as most calls run it;
// both databases read `$1` and `$2`.
const READ = `select sessions.head, changes.content from sessions
  left join session_changes changes on changes.id_hash = sessions.id_hash and changes.position >= $1
  where sessions.id_hash = $2 order by changes.position`;

/** A session's head, and its changes from `position` on. */
export async function readRows(queries: Queries, idHash: Buffer, position: number): Promise<SessionRows | undefined> {
  const query = CompiledQuery.raw(READ, [position, idHash]);
  const { rows } = await queries.executeQuery<{ head: Buffer; content: Buffer | null }>(query);
  return rows[0] && { head: rows[0].head, contents: rows.flatMap(({ content }) => (content ? [content] : [])) };
}

const SWEEP_EVERY_MS = 30_000;
// A new session that a power cut takes is merely gone. A lost change would let its ids be given to other values.
const DURABLE = { durable: true };

const nameOf = ({ idHash }: SessionChain): string => idHash.toString('base64');

/** Sessions that every process on the database shares. The cache saves decoding; it never saves asking. */
export class DatabaseSessionStore implements SessionStore {
  private readonly cache: LRUCache<string, LiveSession>;
  /** Reads take turns too, since they bring the cached session up to date. */
  private readonly turns = new Turns();
  private readonly timer = setInterval(() => this.dropExpired(), SWEEP_EVERY_MS).unref();

  constructor(
    private readonly database: Database,
    cacheBytes: number,
    private readonly now: () => number = Date.now,
  ) {
    this.cache = new LRUCache({ maxSize: Math.max(1, cacheBytes), sizeCalculation: ({ bytes }) => bytes });
    database.expireRowsOf('sessions');
  }

  /** Of the cache. */
  get usage(): StoreUsage {
    return { sessions: this.cache.size, bytes: this.cache.calculatedSize };
  }

  async get(tenant: string, id: string): Promise<Session | undefined> {
    const chain = new SessionChain(this.database.key, tenant, id);
    const live = await this.turns.take(nameOf(chain), () => this.database.run((queries) => this.read(queries, chain)));
    return live?.session;
  }

  async create({ tenant, id, settings }: SessionHead, encoded: string): Promise<void> {
    const chain = new SessionChain(this.database.key, tenant, id);
    const id_hash = chain.idHash;
    const content = chain.encryptChange(encoded, EMPTY_CHAIN);
    const head = chain.encryptHead(settings, endAfter(EMPTY_CHAIN, content));
    await this.database.transaction(async (queries) => {
      await queries.insertInto('sessions').values({ id_hash, expires_at: settings.expiresAt, head }).execute();
      await queries.insertInto('session_changes').values({ id_hash, position: 0, content }).execute();
    });
  }

  update(
    tenant: string,
    id: string,
    plan: (session: Session) => SessionChange | undefined,
  ): Promise<Session | undefined> {
    const chain = new SessionChain(this.database.key, tenant, id);
    return this.turns.take(nameOf(chain), async () => {
      const stored = await this.database.transaction(async (queries) => {
        await this.lock(queries, chain);
        const live = await this.read(queries, chain);
        const change = live && plan(live.session);
        return change && { live, change, end: await this.append(queries, chain, live.end, change) };
      }, DURABLE);
      if (!stored) return undefined;
      // Only now that the commit has succeeded.
      const live = advance(stored.live, [stored.change], stored.end);
      this.cache.set(nameOf(chain), live);
      return live.session;
    });
  }

  /** Its changes go with its row. Other processes notice, since they always ask. */
  delete(tenant: string, id: string): Promise<void> {
    const chain = new SessionChain(this.database.key, tenant, id);
    return this.turns.take(nameOf(chain), async () => {
      await this.database.transaction(
        (queries) => queries.deleteFrom('sessions').where('id_hash', '=', chain.idHash).execute(),
        DURABLE,
      );
      this.cache.delete(nameOf(chain));
    });
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** A statement of its own, so that the read after it sees what the last holder wrote. SQLite has one writer anyway. */
  private async lock(queries: Queries, { idHash }: SessionChain): Promise<void> {
    if (this.database.kind === 'sqlite') return;
    await queries.selectFrom('sessions').select('expires_at').where('id_hash', '=', idHash).forUpdate().execute();
  }

  private async read(queries: Queries, chain: SessionChain): Promise<LiveSession | undefined> {
    const name = nameOf(chain);
    const known = this.cache.get(name);
    const rows = await readRows(queries, chain.idHash, known?.end.length ?? 0);
    const opened = rows && chain.open(rows.head, rows.contents, known);
    const live = opened && opened.session.settings.expiresAt > this.now() ? opened : undefined;
    this.cache.set(name, live);
    // The database has another history than the cache, as after a restored backup.
    return known && rows && !opened ? this.read(queries, chain) : live;
  }

  private async append(
    queries: Queries,
    chain: SessionChain,
    after: ChainEnd,
    change: SessionChange,
  ): Promise<ChainEnd> {
    const { entries, reserved, links, fileOrigins = [], settings } = change;
    const id_hash = chain.idHash;
    let end = after;
    if (entries.length + reserved.length + links.length + fileOrigins.length > 0) {
      const content = chain.encryptChange(encodeChange(change), after);
      await queries.insertInto('session_changes').values({ id_hash, position: after.length, content }).execute();
      end = endAfter(after, content);
    }
    const renewed = { expires_at: settings.expiresAt, head: chain.encryptHead(settings, end) };
    await queries.updateTable('sessions').set(renewed).where('id_hash', '=', id_hash).execute();
    return end;
  }

  private dropExpired(): void {
    const now = this.now();
    for (const [name, { session }] of [...this.cache]) if (session.settings.expiresAt <= now) this.cache.delete(name);
  }
}
