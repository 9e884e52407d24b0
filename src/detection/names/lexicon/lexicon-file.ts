import { WordTable } from './word-table';

// The file is 32-bit little-endian numbers: the magic, the version, the number of slots, then the slots.
const MAGIC = 0x584c4343; // "CCLX"
const VERSION = 1;
const HEADER_BYTES = 12;

export function encodeLexicon({ slots }: WordTable): Buffer {
  const file = Int32Array.of(MAGIC, VERSION, slots.length);
  return Buffer.concat([Buffer.from(file.buffer), Buffer.from(slots.buffer, slots.byteOffset, slots.byteLength)]);
}

export function decodeLexicon(file: Buffer): WordTable {
  if (file.length < HEADER_BYTES || file.readInt32LE(0) !== MAGIC) throw new Error('This is not a lexicon file.');
  const version = file.readInt32LE(4);
  if (version !== VERSION) throw new Error(`The lexicon has format ${version}; this release reads format ${VERSION}.`);
  const size = file.readInt32LE(8);
  if (file.length !== HEADER_BYTES + size * 4) throw new Error('The lexicon file is truncated or damaged.');
  const aligned = file.byteOffset % 4 === 0 ? file : new Uint8Array(file);
  return new WordTable(new Int32Array(aligned.buffer, aligned.byteOffset + HEADER_BYTES, size));
}
