import type { Statements } from '../../storage/statements';

export interface Collection {
  readonly id: number;
  readonly tenant: string;
  readonly name: string;
  readonly policy: string;
  /** The last number issued for each token prefix. */
  readonly counters: Record<string, number>;
  chunks: number;
}

export interface CollectionSummary {
  name: string;
  policy: string;
  documents: number;
  chunks: number;
  values: number;
}

type Row = Omit<Collection, 'counters'> & { counters: string };

/** One tenant's collections. */
export class CollectionRows {
  constructor(
    private readonly sql: Statements,
    private readonly tenant: string,
  ) {}

  find(name: string): Promise<Collection | undefined> {
    return this.select(name, '');
  }

  /** Makes writers of the collection take turns until the transaction ends, as all do anyway on SQLite. */
  lock(name: string): Promise<Collection | undefined> {
    return this.select(name, this.sql.isPostgres ? 'for update' : '');
  }

  async lockOrCreate(name: string, policy: string): Promise<Collection> {
    for (;;) {
      const collection = await this.lock(name);
      if (collection) return collection;
      await this.sql.run(
        `insert into rag_collections (tenant, name, policy, counters, chunks) values ($1, $2, $3, '{}', 0)
         on conflict do nothing`,
        this.tenant,
        name,
        policy,
      );
    }
  }

  async save({ id, counters, chunks }: Collection): Promise<void> {
    const update = 'update rag_collections set counters = $1, chunks = $2 where id = $3';
    await this.sql.run(update, JSON.stringify(counters), chunks, id);
  }

  async names(): Promise<string[]> {
    const rows = await this.sql.run<Row>('select name from rag_collections where tenant = $1', this.tenant);
    return rows.map(({ name }) => name).sort();
  }

  /** An emptied collection keeps its row, for the counters, and has no policy. */
  async setPolicy({ id }: Collection, policy: string): Promise<void> {
    await this.sql.run('update rag_collections set policy = $1 where id = $2', policy, id);
  }

  async summaries(): Promise<CollectionSummary[]> {
    const rows = await this.sql.run<CollectionSummary>(
      `select name, policy, (select count(*) from rag_documents where collection = c.id) as documents, chunks,
         (select count(*) from rag_values where collection = c.id) as "values"
       from rag_collections c where tenant = $1 and policy <> ''`,
      this.tenant,
    );
    return rows.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private async select(name: string, lock: string): Promise<Collection | undefined> {
    const select = `select * from rag_collections where tenant = $1 and name = $2 ${lock}`;
    const [row] = await this.sql.run<Row>(select, this.tenant, name);
    return row && { ...row, counters: JSON.parse(row.counters) as Collection['counters'] };
  }
}
