import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  encodeModel,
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
