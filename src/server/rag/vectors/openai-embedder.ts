import { CoatcheckError } from '../../../common';
import { isRecord } from '../../../common/validation/request-checker';
import type { Upstream } from '../../providers/upstream/upstream';
import { upstreamFailed } from '../../providers/upstream/upstream-reply';
import { unitVector, type Embedder } from './semantic-index';

/** The most that common self-hosted servers take in a call. */
const BATCH_SIZE = 32;
/** Longer than any chunk, and within OpenAI's 8,192 tokens in any script. Only a question can be cut by it. */
const MAX_CHARACTERS = 2000;
/** The most that pgvector stores. */
const MAX_DIMENSIONS = 16_000;

const malformed = (): Error => upstreamFailed("The provider's reply does not hold one embedding for each text.");

/** A timeout is a 504 only to the proxy's clients. */
function failAsBadGateway(error: unknown): never {
  throw error instanceof CoatcheckError ? upstreamFailed(error.message) : error;
}

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length <= MAX_DIMENSIONS && value.every((item) => typeof item === 'number');

function itemsOf(json: string): unknown {
  try {
    return (JSON.parse(json) as { data?: unknown }).data;
  } catch {
    throw malformed();
  }
}

function readVectors(json: string, count: number): Float32Array[] {
  const items = itemsOf(json);
  if (!Array.isArray(items) || items.length !== count || !items.every(isRecord)) throw malformed();
  const byIndex = new Map(items.map(({ index, embedding }, position) => [index ?? position, embedding]));
  return items.map((_, index) => {
    const embedding = byIndex.get(index);
    const vector = isNumbers(embedding) ? unitVector(embedding) : undefined;
    if (!vector) throw malformed();
    return vector;
  });
}

/** By code points, and without half of a surrogate pair, which providers refuse. */
const inputOf = (text: string): string =>
  Array.from(text.slice(0, 2 * MAX_CHARACTERS))
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/\p{Surrogate}/gu, '\uFFFD');

/** OpenAI's `/embeddings`, or a server that speaks it. */
export function openAiEmbedder(upstream: Pick<Upstream, 'send' | 'close'>, model: string): Embedder {
  async function embedBatch(texts: readonly string[]): Promise<Float32Array[]> {
    const json = JSON.stringify({ model, input: texts.map(inputOf), encoding_format: 'float' });
    const reply = await upstream.send({ path: '/embeddings', json });
    if (reply.status === 200) return readVectors(await reply.text(), texts.length);
    // The provider's own message may quote the input.
    reply.discard();
    throw upstreamFailed(
      `The provider answered ${reply.status} to a call for embeddings. Check llm.openai and rag.embedding_model.`,
    );
  }

  return {
    model: `openai:${model}`,
    async embed(texts) {
      const vectors: Float32Array[] = [];
      for (let start = 0; start < texts.length; start += BATCH_SIZE) {
        vectors.push(...(await embedBatch(texts.slice(start, start + BATCH_SIZE)).catch(failAsBadGateway)));
      }
      if (vectors.some(({ length }) => length !== vectors[0]!.length)) throw malformed();
      return vectors;
    },
    close: () => void upstream.close(),
  };
}
