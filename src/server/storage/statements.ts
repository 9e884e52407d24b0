import { CompiledQuery } from 'kysely';
import { chunksOf } from '../../common';
import type { DatabaseKind, Queries } from './database';

// Each statement has its own time limit, so a large document must not go in one.
const ITEMS_PER_STATEMENT = 2000;

/** SQL for both databases, with `$1` for parameters. A list goes in as one JSON parameter, so the SQL never varies. */
export class Statements {
  readonly isPostgres: boolean;

  constructor(
    readonly queries: Queries,
    kind: DatabaseKind,
  ) {
    this.isPostgres = kind === 'postgres';
  }

  async run<Row>(text: string, ...parameters: unknown[]): Promise<Row[]> {
    const sql = this.isPostgres ? text : text.replace(/\$(?=\d)/g, '?');
    return (await this.queries.executeQuery<Row>(CompiledQuery.raw(sql, parameters))).rows;
  }

  /** Runs it for as many slices of `items` as it takes. The slice is `$1`. */
  async over<Row>(items: readonly unknown[], text: string, ...parameters: unknown[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (const slice of chunksOf(items, ITEMS_PER_STATEMENT)) {
      for (const row of await this.run<Row>(text, JSON.stringify(slice), ...parameters)) rows.push(row);
    }
    return rows;
  }

  /** The items of `$1` as a table `item` with the column `value`. */
  list(type: 'bigint' | 'text'): string {
    return this.isPostgres
      ? `(select value::${type} from json_array_elements_text($1::json)) item`
      : 'json_each($1) item';
  }

  /** A test that a column is among the items of `$1`. Bytes are given in hex. */
  among(type: 'bigint' | 'text' | 'bytes'): string {
    const values =
      type === 'bytes'
        ? `select ${this.fromHex('value')} from ${this.list('text')}`
        : `select value from ${this.list(type)}`;
    return this.isPostgres ? `= any(array(${values}))` : `in (${values})`;
  }

  /** A `select` of the items of `$1`, each an array with one element for each column. Bytes are given in hex. */
  rows(...types: ('bigint' | 'text' | 'bytes')[]): string {
    const columns = types.map((type, i) => {
      if (type !== 'bytes') return `cast(value ->> ${i} as ${type}) as c${i}`;
      return `${this.fromHex(`value ->> ${i}`)} as c${i}`;
    });
    return `select ${columns.join(', ')} from ${this.isPostgres ? 'json_array_elements($1::json)' : 'json_each($1)'}`;
  }

  private fromHex(text: string): string {
    return this.isPostgres ? `decode(${text}, 'hex')` : `unhex(${text})`;
  }
}
