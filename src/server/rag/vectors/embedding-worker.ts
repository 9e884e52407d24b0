import { loadNetwork, type NetworkOptions } from '../../../detection/onnx/network';
import { serveJobs } from '../../../detection/onnx/supervised-worker';
import { unitVector } from './semantic-index';

/** Sentence models are trained on no more than this. */
const MAX_TOKENS = 256;
/** Spares the tokenizer the part of a long question that the model would not read. */
const MAX_CHARACTERS = 4000;

function sumOfRows(values: Float32Array, width: number): number[] {
  const sum = new Array<number>(width).fill(0);
  values.forEach((value, i) => (sum[i % width]! += value));
  return sum;
}

serveJobs<readonly string[], number[][]>(async (options) => {
  const network = await loadNetwork(options as NetworkOptions);

  /** The mean of the tokens' states. Texts run one by one, so that padding never changes a vector. */
  async function embed(text: string): Promise<number[]> {
    const ids = network.encode(text.slice(0, MAX_CHARACTERS)).slice(0, Math.min(MAX_TOKENS, network.maxTokens));
    const { values, tokens } = await network.run(ids);
    const width = network.config.hidden_size ?? network.config.dim;
    const vector = width && values.length === tokens * width && unitVector(sumOfRows(values, width));
    if (!vector) throw new Error('rag.embedding_model is no sentence model: it gives no hidden state for each token.');
    return Array.from(vector);
  }

  // A model of the wrong kind then stops the start, rather than the first call.
  await embed('Hello');
  return async (texts, checkDeadline) => {
    const vectors = [];
    for (const text of texts) {
      checkDeadline();
      vectors.push(await embed(text));
    }
    return vectors;
  };
});
