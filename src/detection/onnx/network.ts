import { Tokenizer } from '@huggingface/tokenizers';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decodeText } from '../../common/text/decode';
import type { ModelFiles } from './model-files';
import type { Runtime } from './runtime';

export interface NetworkOptions {
  readonly files: ModelFiles;
  readonly runtime: string;
  readonly threads: number;
}

interface ModelConfig {
  readonly id2label?: Record<string, string>;
  readonly max_position_embeddings?: number;
  readonly hidden_size?: number;
  /** DistilBERT's name for `hidden_size`. */
  readonly dim?: number;
}

/** A transformer encoder with its tokenizer. */
export interface Network {
  readonly config: ModelConfig;
  /** The most ids that `run` takes. */
  readonly maxTokens: number;
  /** How many marks `run` puts before the ids. */
  readonly openingMarks: number;
  readonly encode: (text: string) => number[];
  /** The first output, and the number of tokens with the marks around them. */
  run(ids: readonly number[]): Promise<{ values: Float32Array; tokens: number }>;
}

/** The package's own types do not resolve under Node's module rules. */
type TokenizerClass = new (
  definition: object,
  config: object,
) => { encode(text: string, options?: { add_special_tokens: boolean }): { ids: number[] } };

const RESERVED_POSITIONS = 4;

function readJson(path: string): object {
  try {
    return JSON.parse(decodeText(readFileSync(path))) as object;
  } catch (error) {
    throw new Error(`${path} cannot be read: ${(error as Error).message}`);
  }
}

export const readConfig = (files: ModelFiles): ModelConfig => readJson(files.config);

export async function loadNetwork({ files, runtime, threads }: NetworkOptions): Promise<Network> {
  const config = readConfig(files);
  const tokenizer = new (Tokenizer as TokenizerClass)(readJson(files.tokenizer), {});
  const marks = tokenizer.encode('').ids;
  const [opening, closing] = [marks.slice(0, -1), marks.slice(-1)];
  const { InferenceSession, Tensor } = createRequire(__filename)(runtime) as Runtime;
  const session = await InferenceSession.create(files.network, { intraOpNumThreads: threads, logSeverityLevel: 4 });
  return {
    config,
    maxTokens: (config.max_position_embeddings ?? Infinity) - RESERVED_POSITIONS,
    openingMarks: opening.length,
    encode: (text) => tokenizer.encode(text, { add_special_tokens: false }).ids,
    async run(textIds) {
      const ids = [...opening, ...textIds, ...closing];
      const inputs = session.inputNames.map((name) => {
        const values = ids.map((id) => BigInt(name === 'input_ids' ? id : name === 'attention_mask'));
        return [name, new Tensor('int64', BigInt64Array.from(values), [1, ids.length])] as const;
      });
      const values = (await session.run(Object.fromEntries(inputs)))[session.outputNames[0]!]?.data;
      if (!(values instanceof Float32Array)) throw new Error(`${files.network} does not give 32-bit numbers.`);
      return { values, tokens: ids.length };
    },
  };
}
