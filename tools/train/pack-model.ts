import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  encodeModel,
  readModel,
  SIZE,
  WEIGHT_LENGTHS,
  WEIGHT_NAMES,
  type Model,
} from '../../src/detection/names/tagger/model-file';
import type { Vocabulary } from './export-examples';

/** Makes the model file from the arrays that network/train.py wrote. */
export function packModel(work: string, { keys, lines }: Vocabulary): Buffer {
  const read = (name: string): ArrayBuffer => new Uint8Array(readFileSync(join(work, 'arrays', name))).buffer;
  const weights = WEIGHT_NAMES.map((name) => [name, new Float32Array(read(name), 0, WEIGHT_LENGTHS[name])]);
  const byLine = new Int8Array(read('meanings'));
  const meanings = new Int8Array(keys.length * SIZE.meaning);
  lines.forEach((line, index) => {
    meanings.set(byLine.subarray(line * SIZE.meaning, (line + 1) * SIZE.meaning), index * SIZE.meaning);
  });
  return encodeModel({
    weights: Object.fromEntries(weights) as Model['weights'],
    keys,
    meanings,
    features: new Int8Array(read('features')),
  });
}

/** Writes a model's arrays for network/train.py to go on from, and returns their folder. */
export function unpackModel(path: string, work: string, { keys, lines }: Vocabulary): string {
  const model = readModel(path);
  if (model.keys.length !== keys.length || model.keys.some((key, index) => key !== keys[index])) {
    throw new Error(`${path} was made from other word lists or vectors, so training cannot go on from it.`);
  }
  const byLine = new Int8Array((lines.reduce((a, b) => Math.max(a, b)) + 1) * SIZE.meaning);
  lines.forEach((line, index) => {
    byLine.set(model.meanings.subarray(index * SIZE.meaning, (index + 1) * SIZE.meaning), line * SIZE.meaning);
  });
  const folder = join(work, 'earlier-arrays');
  mkdirSync(folder, { recursive: true });
  for (const [name, array] of Object.entries({ ...model.weights, features: model.features, meanings: byLine })) {
    writeFileSync(join(folder, name), array);
  }
  return folder;
}
