import type { ProxyMemory } from '../proxy/conversation/memory';
import type { Database, Tables } from './database';

type Row = Tables['proxy_notes'];

// Well below the number of parameters that either database takes in one statement.
const ROWS_AT_ONCE = 500;

const binding = (key: string): string[] => ['proxy_notes', key];

const batchesOf = <T>(items: readonly T[]): T[][] =>
  Array.from({ length: Math.ceil(items.length / ROWS_AT_ONCE) }, (_, i) =>
    items.slice(i * ROWS_AT_ONCE, (i + 1) * ROWS_AT_ONCE),
  );

/** The proxy's notes, in the database that all nodes share. */
export class DatabaseProxyMemory implements ProxyMemory {
  constructor(
    private readonly database: Database,
    private readonly ttlSeconds: number,
  ) {
    database.expireRowsOf('proxy_notes');
  }

  async get(keys: readonly string[]): Promise<Map<string, string>> {
    const notes = new Map<string, string>();
    for (const batch of batchesOf(keys)) {
      const ids = batch.map((key) => this.idOf(key));
      const keysById = new Map(ids.map((id, i) => [id.toString('base64'), batch[i]!]));
      for (const row of await this.read(ids)) {
        const key = keysById.get(Buffer.from(row.id).toString('base64'))!;
        const text = this.database.key.decrypt(row.note, binding(key));
        if (text !== undefined) notes.set(key, text);
      }
    }
    return notes;
  }

  async put(notes: ReadonlyMap<string, string>): Promise<void> {
    // In one order on every node, so that two writers cannot deadlock.
    const rows = [...notes].map(([key, text]) => this.rowOf(key, text)).sort((a, b) => a.id.compare(b.id));
    for (const batch of batchesOf(rows)) await this.write(batch);
  }

  async claim(key: string, text: string, stale?: string): Promise<string> {
    for (;;) {
      const [row] = await this.read([this.idOf(key)]);
      const current = row && this.database.key.decrypt(row.note, binding(key));
      if (current !== undefined && current !== stale) return current;
      if (await this.write([this.rowOf(key, text)], row ? Buffer.from(row.note) : 'expired')) return text;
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

  private read(ids: readonly Buffer[]): Promise<Pick<Row, 'id' | 'note'>[]> {
    return this.database.run((queries) =>
      queries
        .selectFrom('proxy_notes')
        .select(['id', 'note'])
        .where('id', 'in', ids)
        .where('expires_at', '>', Date.now())
        .execute(),
    );
  }

  /** `onlyOver` says which row may be replaced. False if nothing was written. */
  private async write(rows: readonly Row[], onlyOver?: Buffer | 'expired'): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.database.run((queries) =>
      queries
        .insertInto('proxy_notes')
        .values(rows)
        .onConflict((conflict) => {
          const update = conflict
            .column('id')
            .doUpdateSet((from) => ({ note: from.ref('excluded.note'), expires_at: from.ref('excluded.expires_at') }));
          if (onlyOver === 'expired') return update.where('proxy_notes.expires_at', '<=', Date.now());
          return onlyOver ? update.where('proxy_notes.note', '=', onlyOver) : update;
        })
        .executeTakeFirstOrThrow(),
    );
    return numInsertedOrUpdatedRows !== 0n;
  }
}
