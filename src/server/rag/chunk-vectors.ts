import type { Queries } from '../storage/database';
import type { ChangedChunk } from './backfill';
import { withoutIds } from './stored-tokens';
import type { SemanticIndex } from './vectors/semantic-index';

/** Vectors that were made ahead of a transaction, by the text that they were made from. */
export class ChunkVectors {
  private constructor(
    private readonly semantic: SemanticIndex,
    private readonly byText: ReadonlyMap<string, Float32Array>,
  ) {}

  static async of(semantic: SemanticIndex, chunks: readonly string[]): Promise<ChunkVectors> {
    const texts = [...new Set(chunks.map(withoutIds))];
    const vectors = texts.length > 0 ? await semantic.embed(texts) : [];
    return new ChunkVectors(semantic, new Map(vectors.map((vector, i) => [texts[i]!, vector])));
  }

  /** Gives the chunks that it has no vector for. */
  async put(queries: Queries, collection: number, chunks: readonly ChangedChunk[]): Promise<ChangedChunk[]> {
    const ready = chunks.flatMap(({ id, text }) => {
      const vector = this.byText.get(withoutIds(text));
      return vector ? [{ chunk: id, vector }] : [];
    });
    if (ready.length > 0) await this.semantic.put(queries, collection, ready);
    return chunks.filter(({ text }) => !this.byText.has(withoutIds(text)));
  }
}
