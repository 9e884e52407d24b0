import { hash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf } from '../../../common';
import type { Database, Queries, Tables } from '../../storage/database';
import { Statements } from '../../storage/statements';

/** Encrypted notes that every node can read, and that expire by themselves. Keys are hashed before they are stored. */
export interface ProxyMemory {
  /** The notes that exist, by key. */
  get(keys: readonly string[], options?: { renew: boolean }): Promise<Map<string, string>>;
  /** Adds or replaces notes, all or none, and renews their time. */
  put(notes: ReadonlyMap<string, string>): Promise<void>;
  /** Sets a note unless it exists with another text than `stale`. Gives the note as it is afterwards. */
  claim(key: string, text: string, stale?: string): Promise<string>;
}

/** For notes that must last as long as a client keeps sending what they are about. */
export const WITH_RENEWAL = { renew: true };

/** JSON keeps the parts apart, and escapes the lone surrogates that UTF-8 would merge. */
export const digest = (...parts: unknown[]): string => hash('sha256', JSON.stringify(parts), 'base64');

type Row = Tables['proxy_notes'];

const ROWS_AT_ONCE = 1000;
// A note that is read on every request is written on few of them.
const RENEW_BELOW_SHARE = 0.9;

const binding = (key: string): string[] => ['proxy_notes', key];

/** The proxy's notes, in the database that all nodes share. */
export class DatabaseProxyMemory implements ProxyMemory {
  constructor(
    private readonly database: Database,
    private readonly ttlSeconds: number,
  ) {
    database.expireRowsOf('proxy_notes');
  }

  async get(keys: readonly string[], { renew } = { renew: false }): Promise<Map<string, string>> {
    const notes = new Map<string, string>();
    const renewBefore = renew ? Date.now() + RENEW_BELOW_SHARE * this.ttlSeconds * 1000 : 0;
    for (const batch of chunksOf(keys, ROWS_AT_ONCE)) {
      const keysById = new Map(batch.map((key) => [this.idOf(key), key]));
      const aging: string[] = [];
      for (const row of await this.read([...keysById.keys()])) {
        const id = row.id.toString('hex');
        const text = this.textOf(row, keysById.get(id)!);
        if (text !== undefined) notes.set(keysById.get(id)!, text);
        if (row.expires_at < renewBefore) aging.push(id);
      }
      await this.renew(aging);
      // SQLite answers at once, so the words of a long text would keep other requests waiting.
      if (batch.length === ROWS_AT_ONCE) await nextTurn();
    }
    return notes;
  }

  async put(notes: ReadonlyMap<string, string>): Promise<void> {
    // In one order on every node, so that two writers cannot deadlock.
    const rows = Array.from(notes, ([key, text]) => this.rowOf(key, text)).sort(([a], [b]) => (a < b ? -1 : 1));
    const work = (queries: Queries): Promise<unknown> => {
      const sql = this.statements(queries);
      return sql.over(rows, upsert(sql), this.expiry);
    };
    await (rows.length > ROWS_AT_ONCE ? this.database.transaction(work) : this.database.run(work));
  }

  async claim(key: string, text: string, stale?: string): Promise<string> {
    for (;;) {
      const [row] = await this.read([this.idOf(key)]);
      const current = row && this.textOf(row, key);
      if (current !== undefined && current !== stale) return current;
      const written = await this.database.run((queries) => {
        const sql = this.statements(queries);
        const onlyOver = row ? 'proxy_notes.note = $3' : 'proxy_notes.expires_at <= $3';
        const statement = `${upsert(sql)} where ${onlyOver} returning expires_at`;
        return sql.over([this.rowOf(key, text)], statement, this.expiry, row?.note ?? Date.now());
      });
      // Many requests renew one note at once, and any one of them will do.
      if (written.length > 0 || current === text) return text;
    }
  }

  private get expiry(): number {
    return Math.round(Date.now() + this.ttlSeconds * 1000);
  }

  private statements(queries: Queries): Statements {
    return new Statements(queries, this.database.kind);
  }

  private idOf(key: string): string {
    return this.database.key.hash(binding(key)).toString('hex');
  }

  /** In hex. A note that says all by being there has nothing to encrypt. */
  private rowOf(key: string, text: string): [id: string, note: string] {
    return [this.idOf(key), text && this.database.key.encrypt(text, binding(key)).toString('hex')];
  }

  private textOf({ note }: Row, key: string): string | undefined {
    return note.length === 0 ? '' : this.database.key.decrypt(note, binding(key));
  }

  private read(ids: readonly string[]): Promise<Row[]> {
    return this.database.run((queries) => {
      const sql = this.statements(queries);
      const statement = `select id, note, expires_at from proxy_notes where id ${sql.among('bytes')} and expires_at > $2`;
      return sql.over<Row>(ids, statement, Date.now());
    });
  }

  /** Passes over a row that is being written, which renews it anyway. Waiting for it could deadlock. */
  private async renew(ids: readonly string[]): Promise<void> {
    await this.database.run((queries) => {
      const sql = this.statements(queries);
      const rows = `select id from proxy_notes where id ${sql.among('bytes')}${sql.isPostgres ? ' for update skip locked' : ''}`;
      return sql.over(ids, `update proxy_notes set expires_at = $2 where id in (${rows})`, this.expiry);
    });
  }
}

/** SQLite needs the `where` to tell this `on` from that of a join. */
const upsert = (sql: Statements): string =>
  `insert into proxy_notes (id, note, expires_at)
  select *, cast($2 as bigint) from (${sql.rows('bytes', 'bytes')}) item where true
  on conflict (id) do update set note = excluded.note, expires_at = excluded.expires_at`;
