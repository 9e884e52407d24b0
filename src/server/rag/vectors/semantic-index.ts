import type { Queries } from '../../storage/database';

/** Search by meaning, beside the lexical index. It only ever sees safe text. Ids are those of the database's rows. */
export interface SemanticIndex {
  /** Slow, and may fail: call it outside any transaction. */
  embed(safeTexts: readonly string[]): Promise<Float32Array[]>;
  /** In the caller's transaction. It replaces an earlier vector of the chunk, and goes when the chunk's row goes. */
  put(queries: Queries, collection: number, vectors: readonly { chunk: number; vector: Float32Array }[]): Promise<void>;
  /** The nearest chunks, best first. `among` limits the search to some documents' chunks. */
  nearest(
    queries: Queries,
    collection: number,
    vector: Float32Array,
    limit: number,
    among?: readonly number[],
  ): Promise<number[]>;
}
