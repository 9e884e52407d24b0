import type { Statements } from '../../storage/statements';

/** Terms are letters and digits only, so they carry no syntax. */
export type Match = string | { readonly any: readonly Match[] } | { readonly all: readonly Match[] };

/** For each field, the hashes of the values that it may have. */
export type FieldFilter = readonly (readonly string[])[];

export interface IndexedChunk {
  readonly id: number;
  readonly terms: string;
}

/** The full-text index: FTS5 on SQLite, and a GIN index on PostgreSQL. */
export class SearchRows {
  constructor(
    private readonly sql: Statements,
    private readonly collection: number,
  ) {}

  /** Ranking reads every match. Without it, the cost is that of the `limit`. */
  find(match: Match, filter: FieldFilter, limit: number, isRanked: boolean): Promise<IndexedChunk[]> {
    const conditions = `c.collection = $2 ${this.filtered(filter, 4)}`;
    const select = this.sql.isPostgres
      ? `select c.id, c.terms from rag_chunks c where search @@ $1::tsquery and ${conditions}
         ${isRanked ? 'order by ts_rank(search, $1::tsquery, 1) desc, c.id' : ''} limit $3`
      : `select c.id, c.terms from rag_search s cross join rag_chunks c
         where rag_search match $1 and c.id = s.rowid and ${conditions} ${isRanked ? 'order by s.rank' : ''} limit $3`;
    return this.sql.run(select, this.written(match), this.collection, limit, ...lists(filter));
  }

  /** The chunks that have all the terms of any one group. Put the rarest term of each first. */
  async idsWithAll(groups: readonly (readonly string[])[]): Promise<number[]> {
    const possible = this.sql.isPostgres ? groups : await this.withKnownFirstTerm(groups);
    if (possible.length === 0) return [];
    const select = this.sql.isPostgres
      ? 'select id from rag_chunks where search @@ $1::tsquery'
      : 'select rowid as id from rag_search where rag_search match $1';
    const match = { any: possible.map((all) => ({ all })) };
    return (await this.sql.run<{ id: number }>(select, this.written(match))).map(({ id }) => id);
  }

  /** How many chunks each one matches, counted no further than `most`. */
  async counts(matches: readonly Match[], most: number): Promise<number[]> {
    if (matches.length === 0) return [];
    const source = this.sql.isPostgres ? 'rag_chunks where search @@' : 'rag_search where rag_search match';
    const columns = matches.map(
      (_, i) => `(select count(*) from (select 1 from ${source} $${i + 2} limit $1) m) c${i}`,
    );
    const written = matches.map((match) => this.written(match));
    const [row] = await this.sql.run<Record<string, number>>(`select ${columns.join(', ')}`, most, ...written);
    return matches.map((_, i) => row![`c${i}`]!);
  }

  async idsWith(filter: FieldFilter): Promise<number[]> {
    const select = `select c.id from rag_chunks c
      where c.document in (select document from rag_fields where hash ${this.sql.among('text')})
      and c.collection = $2 ${this.filtered(filter.slice(1), 3)}`;
    const [first, ...others] = lists(filter);
    return (await this.sql.run<{ id: number }>(select, first, this.collection, ...others)).map(({ id }) => id);
  }

  /** FTS5 looks every term of a query up in every segment, even if the first one has ruled its group out. */
  private async withKnownFirstTerm(groups: readonly (readonly string[])[]): Promise<(readonly string[])[]> {
    const select = `select value from ${this.sql.list('text')}
      where exists (select 1 from rag_search where rag_search match item.value)`;
    const rows = await this.sql.over<{ value: string }>([...new Set(groups.map(([first]) => first))], select);
    const known = new Set(rows.map(({ value }) => value));
    return groups.filter(([first]) => known.has(first!));
  }

  private filtered(filter: FieldFilter, firstParameter: number): string {
    const among = (i: number): string => this.sql.among('text').replace('$1', () => `$${firstParameter + i}`);
    return filter
      .map((_, i) => `and exists (select 1 from rag_fields where document = c.document and hash ${among(i)})`)
      .join(' ');
  }

  private written(match: Match): string {
    if (typeof match === 'string') return match;
    const [or, and] = this.sql.isPostgres ? [' | ', ' & '] : [' OR ', ' AND '];
    const [parts, operator] = 'any' in match ? [match.any, or] : [match.all, and];
    return `(${parts.map((part) => this.written(part)).join(operator)})`;
  }
}

const lists = (filter: FieldFilter): string[] => filter.map((hashes) => JSON.stringify(hashes));
