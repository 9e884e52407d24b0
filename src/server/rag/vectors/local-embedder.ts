import { extname, join } from 'node:path';
import { CoatcheckError, SettingsError } from '../../../common';
import { hubSource, modelFiles } from '../../../detection/onnx/model-files';
import type { NetworkOptions } from '../../../detection/onnx/network';
import { runtimePath } from '../../../detection/onnx/runtime';
import { SupervisedWorker } from '../../../detection/onnx/supervised-worker';
import type { Embedder } from './semantic-index';

const SCRIPT = join(__dirname, `embedding-worker${extname(__filename)}`);
/** Small, so that a question gets its turn during a long ingest. */
const BATCH_SIZE = 8;
const BATCH_TIMEOUT_MS = 120_000;

type Worker = SupervisedWorker<readonly string[], number[][]>;

async function startWorker(model: string, dataDir: string, hubEndpoint?: string): Promise<Worker> {
  let worker: Worker | undefined;
  try {
    // First, so that nothing is downloaded for a runtime that is missing.
    const runtime = runtimePath(dataDir);
    const files = await modelFiles(hubSource(model, 'main', dataDir, hubEndpoint));
    worker = new SupervisedWorker(SCRIPT, { files, runtime, threads: 1 } satisfies NetworkOptions);
    await worker.start();
    return worker;
  } catch (error) {
    worker?.close();
    throw new SettingsError(`rag.embeddings: ${(error as Error).message}`);
  }
}

/** A sentence model from Hugging Face, in a worker process. Resolves once it has loaded. */
export async function localEmbedder(model: string, dataDir: string, hubEndpoint?: string): Promise<Embedder> {
  const worker = await startWorker(model, dataDir, hubEndpoint);
  return {
    model: `local:${model}`,
    async embed(texts) {
      const vectors: Float32Array[] = [];
      for (let start = 0; start < texts.length; start += BATCH_SIZE) {
        const batch = await worker
          .run(texts.slice(start, start + BATCH_SIZE), performance.now() + BATCH_TIMEOUT_MS)
          .catch(() => {
            throw new CoatcheckError('GUARDAI_UPSTREAM_FAILED', 'The local embedding model failed. Try again.');
          });
        vectors.push(...batch.map((values) => Float32Array.from(values)));
      }
      return vectors;
    },
    close: () => worker.close(),
  };
}
