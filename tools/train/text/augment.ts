import type { Lexicons } from './lexicons';
import type { Names } from './names';
import { capitalise, mapWords, type Passage, type Piece } from './passage';
import type { Random } from './random';
import type { Usage } from './usage';

export interface Materials {
  readonly random: Random;
  readonly names: Names;
  readonly lexicons: Lexicons;
  /** English words that are no names, most common first: many more than the corpora hold. */
  readonly ordinaryWords: readonly string[];
  readonly usage: (language: string) => Usage;
}

const mapPieces = (passage: Passage, change: (piece: Piece, index: number) => string): Passage => ({
  ...passage,
  pieces: passage.pieces.map((piece, index) => ({ label: piece.label, text: change(piece, index) })),
});

/** Puts other names in a passage, so that the network learns from the context and not only from the name. */
export function swapNames(passage: Passage, { random, names, lexicons, usage }: Materials): Passage {
  const { language } = passage;
  return mapPieces(passage, ({ text, label }) => {
    if (label === 'person' && random.chance(0.4)) {
      // People are often called by one name alone.
      if (/^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u.test(text) && random.chance(0.15)) {
        return random.chance(0.5) ? names.given(language) : names.surname(language);
      }
      return text.replace(/\p{Lu}\p{Ll}{2,}/gu, (word: string, at: number) => {
        if (/^(Mrs|Miss|Prof|Herr|Frau|Mme|Dra)/.test(word)) return word;
        const isGiven = word === text ? random.chance(0.5) : at === 0;
        return isGiven ? names.given(language) : names.surname(language);
      });
    }
    if (label === 'location' && /^\p{Lu}\p{Ll}+$/u.test(text) && random.chance(0.15)) {
      return random.pick(random.chance(0.7) ? lexicons.cities : lexicons.towns);
    }
    const companies = usage(language).mentionsOf('company');
    return label === 'company' && companies.length > 0 && random.chance(0.1) ? random.pick(companies) : text;
  });
}

/** Gives capitals back to a passage from a lower-case corpus. */
export function restoreCase(passage: Passage, { usage }: Materials): Passage {
  const words = usage(passage.language);
  return mapPieces(passage, ({ text, label }, index) => {
    const cased = mapWords(text, (word) => words.recase(word, label !== undefined));
    return index === 0 ? capitalise(cased) : cased;
  });
}

/** Sometimes writes a passage as people do in chats, forms and headings. `rate` scales how often. */
export function varyCase(passage: Passage, { random }: Materials, rate: number): Passage {
  if (random.chance(0.06 * rate)) return mapPieces(passage, ({ text }) => text.toLowerCase());
  if (random.chance(0.02 * rate)) return mapPieces(passage, ({ text }) => text.toUpperCase());
  if (random.chance(0.015)) return mapPieces(passage, ({ text }) => mapWords(text, capitalise));
  return mapPieces(passage, ({ text, label }) => {
    if (label && random.chance(0.01 * rate)) return text.toUpperCase();
    return label && random.chance(0.01 * rate) ? text.toLowerCase() : text;
  });
}

/** Breaks lines inside sentences, as mail programs and PDF files do. */
export function wrapLines(passage: Passage, { random }: Materials): Passage {
  return mapPieces(passage, ({ text }) => text.replaceAll(' ', () => (random.chance(0.09) ? '\n' : ' ')));
}
