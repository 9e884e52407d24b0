import { sql, type Kysely } from 'kysely';
import { SettingsError } from '../../../common';
import { settingOf } from '../connections/backend';
import type { DatabaseKind, Migration, Queries } from '../database';
import { sessions } from './001-sessions';
import { revocations } from './002-revocations';
import { idempotency } from './003-idempotency';
import { proxyNotes } from './004-proxy-notes';
import { customEntities } from './005-custom-entities';
import { rag } from './006-rag';

/** They run in this order. Only ever add to the end. */
export const MIGRATIONS: Readonly<Record<string, Migration>> = {
  '001-sessions': sessions,
  '002-revocations': revocations,
  '003-idempotency': idempotency,
  '004-proxy-notes': proxyNotes,
  '005-custom-entities': customEntities,
  '006-rag': rag,
};

// Any number will do, as long as every release uses the same.
const SCHEMA_LOCK = 0x636f6174;

/** Brings the schema up to date, inside a transaction. Other nodes that are starting wait until that ends. */
export async function migrate(queries: Queries, kind: DatabaseKind): Promise<void> {
  // In SQLite, the transaction itself is the lock.
  if (kind === 'postgres') await sql`select pg_advisory_xact_lock(${sql.lit(SCHEMA_LOCK)})`.execute(queries);
  await sql`create table if not exists coatcheck_migrations (name text primary key)`.execute(queries);
  const { rows } = await sql<{ name: string }>`select name from coatcheck_migrations`.execute(queries);
  const applied = new Set(rows.map(({ name }) => name));
  if ([...applied].some((name) => !Object.hasOwn(MIGRATIONS, name))) {
    throw new SettingsError(
      `${settingOf(kind)}: the database is from a newer release of Coatcheck. Run that release, or restore a backup.`,
    );
  }
  for (const [name, migration] of Object.entries(MIGRATIONS)) {
    if (applied.has(name)) continue;
    await migration(queries as Kysely<unknown>, kind);
    await sql`insert into coatcheck_migrations (name) values (${name})`.execute(queries);
  }
}
