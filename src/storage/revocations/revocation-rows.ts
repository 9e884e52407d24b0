import { sql, type RawBuilder } from 'kysely';
import type { RevokedHash } from '../../revocation/revocation-list';
import type { DatabaseKind, Queries } from '../database';
import type { RevocationRow } from '../migrations/002-revocations';

const ROWS_PER_INSERT = 1000;

export function* chunksOf<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let i = 0; i < items.length; i += size) yield items.slice(i, i + size);
}

/** The statements on one tenant's revocations. */
export class RevocationRows {
  constructor(
    private readonly queries: Queries,
    private readonly kind: DatabaseKind,
    private readonly tenant: string,
  ) {}

  async read(hashes: readonly string[]): Promise<Map<string, RevokedHash>> {
    // The list is one parameter, so the statement is the same for any length.
    const rows = await this.select(
      this.kind === 'postgres'
        ? sql`hash = any(${hashes})`
        : sql`hash in (select value from json_each(${JSON.stringify(hashes)}))`,
    );
    return new Map(rows.map((row) => [row.hash, row]));
  }

  after(hash: string, limit: number): Promise<RevokedHash[]> {
    return this.select(sql`hash > ${hash} order by hash limit ${limit}`);
  }

  async count(): Promise<number> {
    const { count } = await this.queries
      .selectFrom('revocations')
      .select(({ fn }) => fn.countAll().as('count'))
      .where('tenant', '=', this.tenant)
      .where('counted', '=', 1)
      .executeTakeFirstOrThrow();
    return Number(count);
  }

  /** Makes writers take turns until the transaction ends, as they do anyway on SQLite. Readers never wait. */
  async lock(): Promise<void> {
    if (this.kind !== 'postgres') return;
    await sql`select pg_advisory_xact_lock(hashtext('revocations'), hashtext(${this.tenant}))`.execute(this.queries);
  }

  async write(rows: readonly RevokedHash[]): Promise<void> {
    const toRow = ({ hash, cascade, counted }: RevokedHash): RevocationRow => ({
      tenant: this.tenant,
      hash,
      cascades: cascade ? 1 : 0,
      counted: counted ? 1 : 0,
    });
    for (const chunk of chunksOf(rows, ROWS_PER_INSERT)) {
      await this.queries
        .insertInto('revocations')
        .values(chunk.map(toRow))
        .onConflict((conflict) =>
          conflict
            .columns(['tenant', 'hash'])
            .doUpdateSet({ cascades: sql`excluded.cascades`, counted: sql`excluded.counted` }),
        )
        .execute();
    }
  }

  private async select(condition: RawBuilder<unknown>): Promise<RevokedHash[]> {
    const { rows } = await sql<Omit<RevocationRow, 'tenant'>>`
      select hash, cascades, counted from revocations where tenant = ${this.tenant} and ${condition}
    `.execute(this.queries);
    return rows.map(({ hash, cascades, counted }) => ({ hash, cascade: cascades === 1, counted: counted === 1 }));
  }
}
