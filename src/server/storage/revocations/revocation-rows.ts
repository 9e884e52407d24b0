import { CompiledQuery, sql } from 'kysely';
import { chunksOf } from '../../../common/collections';
import type { RevokedHash } from '../../../engine/revocation/revocation-list';
import type { DatabaseKind, Queries } from '../database';
import type { RevocationRow } from '../migrations/002-revocations';

const ROWS_PER_INSERT = 1000;

// The list is one parameter, so the statement is the same for any length. With `in`, SQLite would index the list first.
const READ: Readonly<Record<DatabaseKind, string>> = {
  postgres: 'select hash, cascades, counted from revocations where tenant = $1 and hash = any($2)',
  sqlite: 'select hash, cascades, counted from json_each(?2) cross join revocations where tenant = ?1 and hash = value',
};

type Row = Omit<RevocationRow, 'tenant'>;

const revokedHashOf = ({ hash, cascades, counted }: Row): RevokedHash => ({
  hash,
  cascade: cascades === 1,
  counted: counted === 1,
});

/** The statements on one tenant's revocations. */
export class RevocationRows {
  constructor(
    private readonly queries: Queries,
    private readonly kind: DatabaseKind,
    private readonly tenant: string,
  ) {}

  async read(hashes: readonly string[]): Promise<Map<string, RevokedHash>> {
    const list = this.kind === 'postgres' ? hashes : JSON.stringify(hashes);
    const { rows } = await this.queries.executeQuery<Row>(CompiledQuery.raw(READ[this.kind], [this.tenant, list]));
    return new Map(rows.map((row) => [row.hash, revokedHashOf(row)]));
  }

  async after(hash: string, limit: number): Promise<RevokedHash[]> {
    const { rows } = await sql<Row>`select hash, cascades, counted from revocations
      where tenant = ${this.tenant} and hash > ${hash} order by hash limit ${limit}`.execute(this.queries);
    return rows.map(revokedHashOf);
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
}
