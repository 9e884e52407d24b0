import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf } from '../chunks-of';
import type { ProxyMemory } from '../proxy/conversation/memory';
import type { Database, Queries, Tables } from './database';

type Row = Tables['proxy_notes'];

// Well below the number of parameters that either database takes in one statement.
const ROWS_AT_ONCE = 500;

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
      const ids = batch.map((key) => this.idOf(key));
      const rows = await this.read(ids);
      const keysById = new Map(rows.length > 0 ? ids.map((id, i) => [id.toString('base64'), batch[i]!]) : []);
      for (const row of rows) {
        const key = keysById.get(row.id.toString('base64'))!;
        const text = this.database.key.decrypt(row.note, binding(key));
        if (text !== undefined) notes.set(key, text);
      }
      await this.renew(rows.filter(({ expires_at }) => expires_at < renewBefore).map(({ id }) => id));
      // SQLite answers at once, so the words of a long text would keep other requests waiting.
      if (batch.length === ROWS_AT_ONCE) await nextTurn();
    }
    return notes;
  }

  async put(notes: ReadonlyMap<string, string>): Promise<void> {
    // In one order on every node, so that two writers cannot deadlock.
    const rows = [...notes].map(([key, text]) => this.rowOf(key, text)).sort((a, b) => a.id.compare(b.id));
    const work = async (queries: Queries): Promise<void> => {
      for (const batch of chunksOf(rows, ROWS_AT_ONCE)) await write(queries, batch);
    };
    await (rows.length > ROWS_AT_ONCE ? this.database.transaction(work) : this.database.run(work));
  }

  async claim(key: string, text: string, stale?: string): Promise<string> {
    for (;;) {
      const [row] = await this.read([this.idOf(key)]);
      const current = row && this.database.key.decrypt(row.note, binding(key));
      if (current !== undefined && current !== stale) return current;
      const onlyOver = row ? row.note : 'expired';
      if (await this.database.run((queries) => write(queries, [this.rowOf(key, text)], onlyOver))) return text;
      // Many requests renew one note at once, and any one of them will do.
      if (current === text) return text;
    }
  }

  private idOf(key: string): Buffer {
    return this.database.key.hash(binding(key));
  }

  private rowOf(key: string, text: string): Row {
    const note = this.database.key.encrypt(text, binding(key));
    return { id: this.idOf(key), note, expires_at: Date.now() + this.ttlSeconds * 1000 };
  }

  private read(ids: readonly Buffer[]): Promise<Row[]> {
    return this.database.run((queries) =>
      queries
        .selectFrom('proxy_notes')
        .selectAll()
        .where('id', 'in', ids)
        .where('expires_at', '>', Date.now())
        .execute(),
    );
  }

  /** Passes over a row that is being written, which renews it anyway. Waiting for it could deadlock. */
  private async renew(ids: readonly Buffer[]): Promise<void> {
    if (ids.length === 0) return;
    await this.database.run((queries) => {
      const rows = queries.selectFrom('proxy_notes').select('id').where('id', 'in', ids);
      return queries
        .updateTable('proxy_notes')
        .set({ expires_at: Date.now() + this.ttlSeconds * 1000 })
        .where('id', 'in', this.database.kind === 'postgres' ? rows.forUpdate().skipLocked() : rows)
        .execute();
    });
  }
}

/** `onlyOver` says which row may be replaced. False if nothing was written. */
async function write(queries: Queries, rows: readonly Row[], onlyOver?: Buffer | 'expired'): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await queries
    .insertInto('proxy_notes')
    .values(rows)
    .onConflict((conflict) => {
      const update = conflict
        .column('id')
        .doUpdateSet((from) => ({ note: from.ref('excluded.note'), expires_at: from.ref('excluded.expires_at') }));
      if (onlyOver === 'expired') return update.where('proxy_notes.expires_at', '<=', Date.now());
      return onlyOver ? update.where('proxy_notes.note', '=', onlyOver) : update;
    })
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows !== 0n;
}
