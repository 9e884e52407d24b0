import { Tokenizer } from '@huggingface/tokenizers';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decodeText } from '../../text/decode';
import type { TokenClassifier } from './find-names';
import { readLabels } from './labels';
import type { ModelFiles } from './model-files';
import type { Runtime } from './runtime';

export interface ClassifierOptions {
  readonly files: ModelFiles;
  readonly runtime: string;
  readonly threads: number;
}

interface ModelConfig {
  readonly id2label?: Record<string, string>;
  readonly max_position_embeddings?: number;
}

/** The package's own types do not resolve under Node's module rules. */
type TokenizerClass = new (
  definition: object,
  config: object,
) => { encode(text: string, options?: { add_special_tokens: boolean }): { ids: number[] } };

/** Attention is quadratic, and NER models are trained on sentences, so longer windows gain nothing. */
const WINDOW_TOKENS = 128;
const RESERVED_POSITIONS = 4;

function readJson(path: string): object {
  try {
    return JSON.parse(decodeText(readFileSync(path))) as object;
  } catch (error) {
    throw new Error(`${path} cannot be read: ${(error as Error).message}`);
  }
}

export async function loadClassifier({ files, runtime, threads }: ClassifierOptions): Promise<TokenClassifier> {
  const { id2label, max_position_embeddings: positions = Infinity }: ModelConfig = readJson(files.config);
  const labels = readLabels(id2label);
  const tokenizer = new (Tokenizer as TokenizerClass)(readJson(files.tokenizer), {});
  const marks = tokenizer.encode('').ids;
  const [opening, closing] = [marks.slice(0, -1), marks.slice(-1)];
  const { InferenceSession, Tensor } = createRequire(__filename)(runtime) as Runtime;
  const session = await InferenceSession.create(files.network, { intraOpNumThreads: threads, logSeverityLevel: 4 });

  async function classify(wordIds: number[]): Promise<Float32Array> {
    const ids = [...opening, ...wordIds, ...closing];
    const inputs = session.inputNames.map((name) => {
      const values = ids.map((id) => BigInt(name === 'input_ids' ? id : name === 'attention_mask'));
      return [name, new Tensor('int64', BigInt64Array.from(values), [1, ids.length])] as const;
    });
    const logits = (await session.run(Object.fromEntries(inputs)))[session.outputNames[0]!]?.data;
    if (!(logits instanceof Float32Array) || logits.length !== ids.length * labels.length) {
      throw new Error(`${files.network} does not give a 32-bit score for each label of each token.`);
    }
    return logits.subarray(opening.length * labels.length);
  }

  const encode = (word: string): number[] => tokenizer.encode(word, { add_special_tokens: false }).ids;
  // A model of the wrong kind then stops the start, rather than the first call.
  await classify(encode('Hello'));
  return { labels, encode, classify, windowTokens: Math.min(WINDOW_TOKENS, positions - RESERVED_POSITIONS) };
}
