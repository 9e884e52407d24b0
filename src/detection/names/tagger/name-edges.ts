import { wordsFor } from '../../languages';
import { TITLES } from '../lexicon/titles';
import { classAt, LOWER } from './characters';
import type { NameType } from './tags';
import { Joint, Kind, type Tokens } from './tokens';

const LONGEST_TITLE = Math.max(...Array.from(TITLES.keys(), ({ length }) => length));
const PARTICLES = new Set(wordsFor('trailingWords'));

/** Tokens `from` up to `to`. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

function isTitle(text: string, tokens: Tokens, index: number): boolean {
  const start = tokens.start[index]!;
  const end = tokens.end[index]!;
  return end - start <= LONGEST_TITLE && TITLES.get(text.slice(start, end).toLowerCase())?.isTrimmed === true;
}

function isPossessive(text: string, tokens: Tokens, index: number): boolean {
  const start = tokens.start[index]!;
  return tokens.joint[index] === Joint.Apostrophe && tokens.end[index] === start + 1 && /s/i.test(text[start]!);
}

/** The "m" of "Pierre m'a dit". */
function isElision(text: string, tokens: Tokens, index: number): boolean {
  const start = tokens.start[index]!;
  const isTied = index + 1 < tokens.count && tokens.joint[index + 1] === Joint.Apostrophe;
  return isTied && tokens.end[index] === start + 1 && classAt(text, start) === LOWER;
}

/** The "of" of "Walton of", left over when what follows is no part of the name. */
function isDanglingParticle(text: string, tokens: Tokens, index: number): boolean {
  const start = tokens.start[index]!;
  return (
    tokens.joint[index] === Joint.Space &&
    classAt(text, start) === LOWER &&
    PARTICLES.has(text.slice(start, tokens.end[index]))
  );
}

/** Takes titles, a possessive "'s", loose particles and punctuation off the ends of a name. Nothing may be left. */
export function trimName(text: string, tokens: Tokens, from: number, to: number, type: NameType): TokenRange {
  const isPunctuation = (index: number): boolean => tokens.kind[index]! > Kind.Number;
  while (from < to && (isPunctuation(from) || (type === 'person' && isTitle(text, tokens, from)))) from++;
  while (from < to && (isPunctuation(to - 1) || isPossessive(text, tokens, to - 1) || isElision(text, tokens, to - 1)))
    to--;
  if (to - from > 1 && isDanglingParticle(text, tokens, to - 1)) to--;
  return { from, to };
}
