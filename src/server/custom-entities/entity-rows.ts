import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import type { Database, Queries } from '../storage/database';

export interface RowHead {
  readonly tenant: string;
  readonly id: string;
  /** Changes whenever the row does. */
  readonly stamp: string;
}

/** `null` if there is no such row, and `undefined` if it does not open. */
type RowText = string | undefined | null;

/** One tenant's rows, while no one else writes. */
export interface RowEditor {
  usage(): Promise<{ count: number; bytes: number }>;
  read(id: string): Promise<RowText>;
  put(id: string, text: string): Promise<void>;
  /** False if there was no such row. */
  remove(id: string): Promise<boolean>;
}

const binding = (tenant: string, id: string): string[] => ['custom_entities', tenant, id];

/** The encrypted rows of stored custom entities. */
export class CustomEntityRows {
  constructor(private readonly database: Database) {}

  async version(): Promise<string> {
    const row = await this.database.run((queries) =>
      queries.selectFrom('custom_entities_version').select('stamp').executeTakeFirstOrThrow(),
    );
    return row.stamp;
  }

  heads(): Promise<RowHead[]> {
    return this.database.run((queries) =>
      queries.selectFrom('custom_entities').select(['tenant', 'id', 'stamp']).execute(),
    );
  }

  read({ tenant, id }: RowHead): Promise<RowText> {
    return this.database.run((queries) => this.open(queries, tenant, id));
  }

  /** All or nothing. Writers take turns, since each first updates the version row. */
  edit<T>(tenant: string, work: (editor: RowEditor) => Promise<T>): Promise<T> {
    const stamp = randomUUID();
    const locked = async (queries: Queries): Promise<T> => {
      await queries.updateTable('custom_entities_version').set({ stamp }).execute();
      return work(this.editorOf(queries, tenant, stamp));
    };
    return this.database.transaction(locked, { durable: true });
  }

  private editorOf(queries: Queries, tenant: string, stamp: string): RowEditor {
    return {
      usage: () =>
        queries
          .selectFrom('custom_entities')
          .select([sql<number>`count(*)`.as('count'), sql<number>`coalesce(sum(length(entity)), 0)`.as('bytes')])
          .where('tenant', '=', tenant)
          .executeTakeFirstOrThrow(),
      read: (id) => this.open(queries, tenant, id),
      put: async (id, text) => {
        const entity = this.database.key.encrypt(text, binding(tenant, id));
        await queries
          .insertInto('custom_entities')
          .values({ tenant, id, stamp, entity })
          .onConflict((conflict) => conflict.columns(['tenant', 'id']).doUpdateSet({ stamp, entity }))
          .execute();
      },
      remove: async (id) => {
        const deletion = queries.deleteFrom('custom_entities').where('tenant', '=', tenant).where('id', '=', id);
        return (await deletion.executeTakeFirstOrThrow()).numDeletedRows > 0n;
      },
    };
  }

  private async open(queries: Queries, tenant: string, id: string): Promise<RowText> {
    const row = await queries
      .selectFrom('custom_entities')
      .select('entity')
      .where('tenant', '=', tenant)
      .where('id', '=', id)
      .executeTakeFirst();
    return row ? this.database.key.decrypt(row.entity, binding(tenant, id)) : null;
  }
}
