import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

export interface ModelFiles {
  readonly config: string;
  readonly tokenizer: string;
  readonly network: string;
}

export interface ModelSource {
  /** Where the files are, or where they are downloaded to. */
  readonly folder: string;
  /** The address that the folder's files have on a hub. */
  readonly url?: string;
  /** The ONNX file, if it is not one of the usual ones. */
  readonly file?: string;
}

const NETWORKS = ['onnx/model_quantized.onnx', 'model_quantized.onnx', 'onnx/model.onnx', 'model.onnx'];

export function hubSource(name: string, revision: string, dataDir: string, endpoint?: string): ModelSource {
  const version = encodeURIComponent(revision);
  const hub = (endpoint?.trim() ? endpoint.trim() : 'https://huggingface.co').replace(/(?<!\/)\/+$/, '');
  return { folder: join(dataDir, 'models', name, version), url: `${hub}/${name}/resolve/${version}` };
}

/** False if the hub has no such file. A file gets its name only once it is whole. */
async function download(url: string, path: string): Promise<boolean> {
  const partial = `${path}.${crypto.randomUUID()}.partial`;
  try {
    const response = await fetch(url);
    if (!response.ok || !response.body) {
      await response.body?.cancel();
      if (response.status === 404) return false;
      throw new Error(`HTTP ${response.status}`);
    }
    await mkdir(dirname(path), { recursive: true });
    await pipeline(response.body, createWriteStream(partial));
    await rename(partial, path);
    return true;
  } catch (error) {
    await rm(partial, { force: true });
    const { message, cause } = error as Error;
    throw new Error(`${url} could not be downloaded (${cause instanceof Error ? cause.message : message}).`);
  }
}

/** Finds the model's files, and asks the hub only for those that are not in the folder yet. */
export async function modelFiles({ folder, url, file }: ModelSource): Promise<ModelFiles> {
  async function firstOf(names: readonly string[]): Promise<string> {
    const present = names.map((name) => join(folder, name)).find(existsSync);
    if (present) return present;
    for (const name of names) {
      if (url && (await download(`${url}/${name}`, join(folder, name)))) return join(folder, name);
    }
    throw new Error(`${url ?? folder} has no ${names.join(' or ')}.`);
  }
  return {
    config: await firstOf(['config.json', 'onnx/config.json']),
    network: await firstOf(file ? [file] : NETWORKS),
    tokenizer: await firstOf(['tokenizer.json', 'onnx/tokenizer.json']),
  };
}
