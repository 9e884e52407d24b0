import { extname, join } from 'node:path';
import type { Detector, Finding, ScanInput } from '../detector';
import { NAME_TYPES } from '../merge';
import { ONNX_NER } from './find-names';
import { hubSource, modelFiles, type ModelSource } from './model-files';
import type { NetworkOptions } from './network';
import { runtimePath } from './runtime';
import { SupervisedWorker } from './supervised-worker';

export interface OnnxSettings {
  readonly model?: string;
  readonly revision?: string;
  readonly folder?: string;
  readonly file?: string;
  readonly threads?: number;
}

const SCRIPT = join(__dirname, `worker${extname(__filename)}`);

const startError = (error: unknown): Error => new Error(`onnx_ner: ${(error as Error).message}`);

/** A token-classification transformer in a worker process. */
export class OnnxDetector implements Detector {
  readonly id = ONNX_NER;
  readonly kind = 'ner';
  readonly entityTypes = [...NAME_TYPES];
  /** Settles when the model has loaded, or cannot. Until then, calls wait. */
  readonly ready: Promise<void>;
  private worker?: SupervisedWorker<readonly ScanInput[], Finding[][]>;
  private closed = false;

  /** Throws at once if the runtime is missing, before anything is downloaded. */
  constructor(settings: OnnxSettings, dataDir: string, hubEndpoint?: string) {
    const { model, revision = 'main', folder, file, threads = 1 } = settings;
    const source = folder ? { folder } : hubSource(model!, revision, dataDir, hubEndpoint);
    try {
      this.ready = this.load({ ...source, file }, runtimePath(dataDir), threads).catch((error: unknown) => {
        throw startError(error);
      });
    } catch (error) {
      throw startError(error);
    }
  }

  async detect(inputs: readonly ScanInput[], deadline: number): Promise<Finding[][]> {
    await this.ready;
    return this.worker!.run(inputs, deadline);
  }

  close(): void {
    this.closed = true;
    this.worker?.close();
  }

  private async load(source: ModelSource, runtime: string, threads: number): Promise<void> {
    const options: NetworkOptions = { files: await modelFiles(source), runtime, threads };
    if (this.closed) return;
    this.worker = new SupervisedWorker(SCRIPT, options);
    await this.worker.start();
  }
}
