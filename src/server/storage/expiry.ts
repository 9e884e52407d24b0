import { sql } from 'kysely';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database, Tables } from './database';

export const EXPIRY_BATCH = 500;

/** Deletes in short statements, so that no request waits long for a lock. Nodes that do so at once share the work. */
export async function removeExpired(database: Database, name: keyof Tables, now: number): Promise<void> {
  const table = sql.table(name);
  const expired = sql`from ${table} where expires_at <= ${now} limit ${sql.lit(EXPIRY_BATCH)}`;
  const statement =
    database.kind === 'postgres'
      ? sql`delete from ${table} where ctid = any(array(select ctid ${expired} for update skip locked))`
      : sql`delete from ${table} where rowid in (select rowid ${expired})`;
  for (;;) {
    const { numAffectedRows = 0n } = await database.run((queries) => statement.execute(queries));
    if (numAffectedRows === 0n) return;
    await nextTurn();
  }
}
