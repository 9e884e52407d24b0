import type { Queries } from '../../storage/database';

export interface Embedder {
  /** Names the model. Vectors under different names are never compared. */
  readonly model: string;
  /** One vector for each text, in order. */
  embed(safeTexts: readonly string[]): Promise<Float32Array[]>;
  close(): void;
}

/** Scaled to length 1. Undefined for what has no direction, as no distance to it can be taken. */
export function unitVector(values: readonly number[]): Float32Array | undefined {
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return length > 0 && Number.isFinite(length) ? Float32Array.from(values, (value) => value / length) : undefined;
}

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
