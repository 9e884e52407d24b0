import { CompiledQuery, sql } from 'kysely';
import { chunksOf } from '../../../common';
import { MicroBatcher } from '../../../common/micro-batcher';
import type { Revocation, RevocationList, RevokedHash } from '../../../engine/revocation/revocation-list';
import type { Database, DatabaseKind, Queries } from '../database';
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

// 128 bits: a chance collision is out of reach, and the index is half the size.
const HASH_BYTES = 16;
const HASHES_PER_QUERY = 5000;
const MAX_SHARED_HASHES = 100;

/** Revocations as keyed hashes in the database. Nothing is cached, so no node can be behind. */
export class RevocationStore implements RevocationList {
  /** A shared query starts after each of its calls has asked, so none gets an older answer than it would alone. */
  private readonly lookUps = new MicroBatcher((lists: string[][], tenant) =>
    this.read(tenant, ([] as string[]).concat(...lists)),
  );

  constructor(private readonly database: Database) {}

  get keyId(): string {
    return this.digest(['revocation key id']);
  }

  async find(tenant: string, forms: readonly string[]): Promise<Map<string, boolean>> {
    const found = new Map<string, boolean>();
    // Each chunk has its own time limit, so that a very large text is not taken for a stalled database.
    for (const chunk of chunksOf(forms, HASHES_PER_QUERY)) {
      const hashes = chunk.map((form) => this.hashOf(tenant, form));
      const rows = await (hashes.length > MAX_SHARED_HASHES
        ? this.read(tenant, hashes)
        : this.lookUps.add(hashes, tenant));
      hashes.forEach((hash, i) => {
        const row = rows.get(hash);
        if (row) found.set(chunk[i]!, row.cascade);
      });
    }
    return found;
  }

  add(tenant: string, revocations: readonly Revocation[]): Promise<number> {
    const hashed = revocations.map(({ stored, sought, cascade }) => ({
      stored: stored.map((form) => this.hashOf(tenant, form)),
      sought: sought.map((form) => this.hashOf(tenant, form)),
      cascade,
    }));
    const involved = hashed.flatMap(({ stored, sought }) => [...stored, ...sought]);
    return this.change(tenant, involved, (rows, merge) => {
      for (const { stored, sought, cascade } of hashed) {
        const isNew = !sought.some((hash) => rows.has(hash));
        stored.forEach((hash, i) => merge({ hash, cascade, counted: isNew && i === 0 }));
      }
    });
  }

  addHashes(tenant: string, hashes: readonly RevokedHash[]): Promise<number> {
    const involved = hashes.map(({ hash }) => hash);
    return this.change(tenant, involved, (_rows, merge) => hashes.forEach(merge));
  }

  count(tenant: string): Promise<number> {
    return this.database.run((queries) => this.rowsOf(queries, tenant).count());
  }

  hashesAfter(tenant: string, hash: string, limit: number): Promise<RevokedHash[]> {
    return this.database.run((queries) => this.rowsOf(queries, tenant).after(hash, limit));
  }

  private read(tenant: string, hashes: readonly string[]): Promise<ReadonlyMap<string, RevokedHash>> {
    return this.database.run((queries) => this.rowsOf(queries, tenant).read(hashes));
  }

  private rowsOf(queries: Queries, tenant: string): RevocationRows {
    return new RevocationRows(queries, this.database.kind, tenant);
  }

  private hashOf(tenant: string, form: string): string {
    return this.digest(['revocation', tenant, form]);
  }

  private digest(parts: readonly string[]): string {
    return this.database.key.hash(parts).toString('base64url', 0, HASH_BYTES);
  }

  /** Lets `plan` merge rows into those that exist: a mark is only ever set. Gives the number newly counted. */
  private change(
    tenant: string,
    involved: readonly string[],
    plan: (rows: ReadonlyMap<string, RevokedHash>, merge: (row: RevokedHash) => void) => void,
  ): Promise<number> {
    const work = async (queries: Queries): Promise<number> => {
      const table = this.rowsOf(queries, tenant);
      await table.lock();
      const rows = await table.read(involved);
      const changed = new Map<string, RevokedHash>();
      let added = 0;
      plan(rows, ({ hash, cascade, counted }) => {
        const old = rows.get(hash);
        if (counted && !old?.counted) added++;
        const row = { hash, cascade: cascade || old?.cascade === true, counted: counted || old?.counted === true };
        rows.set(hash, row);
        changed.set(hash, row);
      });
      await table.write([...changed.values()]);
      return added;
    };
    return this.database.transaction(work, { durable: true });
  }
}
