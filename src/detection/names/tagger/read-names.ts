import type { Finding } from '../../detector';
import { wordsFor } from '../../languages';
import { TITLES } from '../lexicon/titles';
import { classAt, LOWER } from './characters';
import { beginTag, NAME_TYPES, type NameType } from './crf';
import { SIZE } from './model-file';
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

const TAGGER_ID = 'builtin-ner';

/** The tokens that passed the gate, and for each the probability of each tag. */
export interface Tagged {
  readonly candidates: Int32Array;
  readonly probabilities: Float32Array;
}

export function typeProbability(probabilities: Float32Array, candidate: number, type: number): number {
  const at = candidate * SIZE.tags + beginTag(type);
  return probabilities[at]! + probabilities[at + 1]!;
}

/** The probability that a candidate is in a name of any type. A name of doubtful type must still be hidden. */
function nameProbability(probabilities: Float32Array, candidate: number): number {
  return (
    typeProbability(probabilities, candidate, 0) +
    typeProbability(probabilities, candidate, 1) +
    typeProbability(probabilities, candidate, 2)
  );
}

function beginsName(probabilities: Float32Array, candidate: number): boolean {
  let balance = 0;
  for (let type = 0; type < NAME_TYPES.length; type++) {
    const at = candidate * SIZE.tags + beginTag(type);
    balance += probabilities[at]! - probabilities[at + 1]!;
  }
  return balance > 0;
}

/** Whether a candidate would be in the same name as the one before it. */
function goesOn(tokens: Tokens, { candidates, probabilities }: Tagged, candidate: number): boolean {
  const token = candidates[candidate]!;
  if (token !== candidates[candidate - 1]! + 1) return false;
  return tokens.joint[token] === Joint.Apostrophe || !beginsName(probabilities, candidate);
}

function likeliestType(probabilities: Float32Array, start: number, end: number): number {
  let best = 0;
  let bestSum = 0;
  for (let type = 0; type < NAME_TYPES.length; type++) {
    let sum = 0;
    for (let i = start; i < end; i++) sum += typeProbability(probabilities, i, type);
    if (sum <= bestSum) continue;
    best = type;
    bestSum = sum;
  }
  return best;
}

/** Adds a finding for each run of the first `count` candidates that is a name with a probability of `threshold` or more. */
export function readNames(
  text: string,
  tokens: Tokens,
  tagged: Tagged,
  count: number,
  threshold: number,
  findings: Finding[],
): void {
  const { candidates, probabilities } = tagged;
  for (let start = 0, end = 1; start < count; start = end++) {
    if (nameProbability(probabilities, start) < threshold) continue;
    while (end < count && goesOn(tokens, tagged, end) && nameProbability(probabilities, end) >= threshold) end++;
    const type = NAME_TYPES[likeliestType(probabilities, start, end)]!;
    const { from, to } = trimName(text, tokens, candidates[start]!, candidates[end - 1]! + 1, type);
    if (from === to) continue;
    let sum = 0;
    for (let token = from; token < to; token++)
      sum += nameProbability(probabilities, start + token - candidates[start]!);
    const confidence = Math.min(1, sum / (to - from));
    findings.push({ type, start: tokens.start[from]!, end: tokens.end[to - 1]!, confidence, detector: TAGGER_ID });
  }
}
