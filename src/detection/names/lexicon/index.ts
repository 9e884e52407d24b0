import { readFileSync } from 'node:fs';
import { packageFile } from '../../../common/package';
import { ANY_NAME, COMMON_WORD } from './flags';
import { withoutAccents } from './letters';
import { decodeLexicon } from './lexicon-file';
import { hashOf, type WordTable } from './word-table';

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
