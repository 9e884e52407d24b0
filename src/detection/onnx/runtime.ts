import { join } from 'node:path';

export interface Tensor {
  readonly data: unknown;
}

export interface Session {
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  run(inputs: Record<string, Tensor>): Promise<Record<string, Tensor>>;
}

/** What is used of `onnxruntime-node`. The package is optional, so the build cannot rely on its types. */
export interface Runtime {
  readonly Tensor: new (type: 'int64', data: BigInt64Array, dimensions: number[]) => Tensor;
  readonly InferenceSession: { create(path: string, options: object): Promise<Session> };
}

/** Looks in the data folder, where a reinstall of Coatcheck leaves it alone, and then among Coatcheck's own packages. */
export function runtimePath(dataDir: string): string {
  const prefix = join(dataDir, 'runtime');
  try {
    return require.resolve('onnxruntime-node', { paths: [prefix, __dirname] });
  } catch {
    throw new Error(
      'the package onnxruntime-node is not installed. Install it with:\n' +
        `  npm install --prefix "${prefix}" --ignore-scripts onnxruntime-node@1.27`,
    );
  }
}
