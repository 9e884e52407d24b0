import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { FEATURE_ROWS } from './features';

/** The network's sizes. The trainer reads them from here. */
export const SIZE = {
  /** What the vocabulary holds on each word. */
  meaning: 32,
  /** A token by itself. */
  word: 64,
  /** What every token needs of it: its topic, then its share of the gate for each place in the window. */
  summary: 32,
  /** The first layer reads this many tokens, the second this many outputs of the first. */
  window: 5,
  first: 128,
  secondWindow: 3,
  second: 64,
  /** The second layer also reads a sum over this many tokens on each side, which shows language, topic and casing. */
  reach: 12,
  topic: 16,
  tags: 8,
} as const;

/** The length of each float matrix, in the order of the file. A row is an input, a column an output. */
export const WEIGHT_LENGTHS = {
  meaningToWord: SIZE.meaning * SIZE.word,
  wordToSummary: SIZE.word * SIZE.summary,
  gateBias: 4,
  wordToFirst: SIZE.word * SIZE.window * SIZE.first,
  firstBias: SIZE.first,
  firstToSecond: SIZE.secondWindow * SIZE.first * SIZE.second,
  topicToSecond: 2 * SIZE.topic * SIZE.second,
  secondBias: SIZE.second,
  secondToTags: SIZE.second * SIZE.tags,
  tagBias: SIZE.tags,
  transitions: SIZE.tags * SIZE.tags,
  /** What one step of each column of `features` is worth. */
  featureScale: SIZE.word,
} as const;

export type WeightName = keyof typeof WEIGHT_LENGTHS;

export interface Model {
  readonly weights: Readonly<Record<WeightName, Float32Array>>;
  /** The sorted hashes of the vocabulary. */
  readonly keys: Uint32Array;
  readonly meanings: Int8Array;
  readonly features: Int8Array;
}

const MAGIC = 'CCTG';
const FORMAT_VERSION = 1;
/** Magic, version, checksum of the rest, vocabulary size; all little-endian. */
const HEADER_BYTES = 16;
export const WEIGHT_NAMES = Object.keys(WEIGHT_LENGTHS) as WeightName[];

export function encodeModel({ weights, keys, meanings, features }: Model): Buffer {
  const arrays = [...WEIGHT_NAMES.map((name) => weights[name]), keys, meanings, features];
  const parts = arrays.map((array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength));
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...parts]);
  file.write(MAGIC);
  file.writeUInt32LE(FORMAT_VERSION, 4);
  file.writeUInt32LE(keys.length, 12);
  file.writeUInt32LE(crc32(file.subarray(12)), 8);
  return file;
}

function readChecked(path: string): Buffer {
  const unusable = (why: string, cause?: unknown): Error =>
    new Error(`The name tagger's model ${path} ${why}. Replace it with the package's own models/tagger.bin.`, {
      cause,
    });
  let file: Buffer;
  try {
    file = readFileSync(path);
  } catch (error) {
    throw unusable('is missing or cannot be read', error);
  }
  if (file.length < HEADER_BYTES || file.toString('latin1', 0, 4) !== MAGIC) throw unusable('is not a model file');
  const version = file.readUInt32LE(4);
  if (version !== FORMAT_VERSION) throw unusable(`has format version ${version}, not ${FORMAT_VERSION}`);
  if (file.readUInt32LE(8) !== crc32(file.subarray(12))) throw unusable('is damaged');
  return file;
}

/** Reads a model as views of the file's bytes. */
export function readModel(path: string): Model {
  const file = readChecked(path);
  const words = file.readUInt32LE(12);
  let offset = file.byteOffset + HEADER_BYTES;
  function take<T extends ArrayBufferView>(
    View: new (buffer: ArrayBuffer, at: number, length: number) => T,
    length: number,
  ): T {
    const view = new View(file.buffer as ArrayBuffer, offset, length);
    offset += view.byteLength;
    return view;
  }
  const weights = Object.fromEntries(WEIGHT_NAMES.map((name) => [name, take(Float32Array, WEIGHT_LENGTHS[name])]));
  return {
    weights: weights as Record<WeightName, Float32Array>,
    keys: take(Uint32Array, words),
    meanings: take(Int8Array, words * SIZE.meaning),
    features: take(Int8Array, FEATURE_ROWS * SIZE.word),
  };
}
