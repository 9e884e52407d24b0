import { readFileSync } from 'node:fs';
import { packageFile } from '../../../common/package';
import { ANY_NAME, COMMON_WORD, POPULAR_GIVEN, POPULAR_NAME } from './flags';
import { withoutAccents } from './letters';
import { hashOf, WordTable } from './word-table';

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

let loaded: WordTable | undefined;

/** The shipped table of words and their flags, read on first use. */
export const lexicon = (): WordTable => (loaded ??= decodeLexicon(readFileSync(packageFile('models', 'lexicon.bin'))));

/** The flags (see `flags.ts`) of a word in any letter case. */
export function flagsOf(word: string): number {
  const flags = lexicon().get(hashOf(word));
  if (flags !== 0 || !/[^\0-\x7f]/.test(word)) return flags;
  // Name lists often drop accents. Ordinary words keep theirs: "marié" is a word and "Marie" is not.
  const plain = lexicon().get(hashOf(withoutAccents(word)));
  return plain & ANY_NAME ? plain & ~COMMON_WORD : 0;
}

/** Whether this is an ordinary word of English, German, French or Spanish, even if it is a name as well. */
export const isCommonWord = (word: string): boolean => (flagsOf(word) & COMMON_WORD) !== 0;

/** Whether the lists know this as a name and not as a word. They are so long that they hold most pairs of letters. */
export function isOnlyName(word: string): boolean {
  const flags = word.length < 3 ? 0 : flagsOf(word);
  return (flags & ANY_NAME) !== 0 && (flags & COMMON_WORD) === 0;
}

export const isPopularGiven = (word = ''): boolean => (flagsOf(word) & POPULAR_GIVEN) !== 0;

/** A frequent given name or surname that is no ordinary word. */
export const isPopularName = (word: string): boolean => isOnlyName(word) && (flagsOf(word) & POPULAR_NAME) !== 0;
