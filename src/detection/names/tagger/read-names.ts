import type { Finding } from '../../detector';
import { SIZE } from './model-file';
import { trimName } from './name-edges';
import { beginTag, NAME_TYPES } from './tags';
import { Joint, type Tokens } from './tokens';

const TAGGER_ID = 'builtin-ner';

/** The tokens that passed the gate, and for each the chance of each tag. */
export interface Tagged {
  readonly candidates: Int32Array;
  readonly chances: Float32Array;
}

export function typeChance(chances: Float32Array, candidate: number, type: number): number {
  const at = candidate * SIZE.tags + beginTag(type);
  return chances[at]! + chances[at + 1]!;
}

/** The chance that a candidate is in a name of any type. A name of doubtful type must still be hidden. */
function nameChance(chances: Float32Array, candidate: number): number {
  return typeChance(chances, candidate, 0) + typeChance(chances, candidate, 1) + typeChance(chances, candidate, 2);
}

function beginsName(chances: Float32Array, candidate: number): boolean {
  let balance = 0;
  for (let type = 0; type < NAME_TYPES.length; type++) {
    const at = candidate * SIZE.tags + beginTag(type);
    balance += chances[at]! - chances[at + 1]!;
  }
  return balance > 0;
}

/** Whether a candidate would be in the same name as the one before it. */
function goesOn(tokens: Tokens, { candidates, chances }: Tagged, candidate: number): boolean {
  const token = candidates[candidate]!;
  if (token !== candidates[candidate - 1]! + 1) return false;
  return tokens.joint[token] === Joint.Apostrophe || !beginsName(chances, candidate);
}

function likeliestType(chances: Float32Array, start: number, end: number): number {
  let best = 0;
  let bestSum = 0;
  for (let type = 0; type < NAME_TYPES.length; type++) {
    let sum = 0;
    for (let i = start; i < end; i++) sum += typeChance(chances, i, type);
    if (sum <= bestSum) continue;
    best = type;
    bestSum = sum;
  }
  return best;
}

/** Adds a finding for each run of the first `count` candidates that is a name with a chance of `threshold` or more. */
export function readNames(
  text: string,
  tokens: Tokens,
  tagged: Tagged,
  count: number,
  threshold: number,
  findings: Finding[],
): void {
  const { candidates, chances } = tagged;
  for (let start = 0, end = 1; start < count; start = end++) {
    if (nameChance(chances, start) < threshold) continue;
    while (end < count && goesOn(tokens, tagged, end) && nameChance(chances, end) >= threshold) end++;
    const type = NAME_TYPES[likeliestType(chances, start, end)]!;
    const { from, to } = trimName(text, tokens, candidates[start]!, candidates[end - 1]! + 1, type);
    if (from === to) continue;
    let sum = 0;
    for (let token = from; token < to; token++) sum += nameChance(chances, start + token - candidates[start]!);
    const confidence = Math.min(1, sum / (to - from));
    findings.push({ type, start: tokens.start[from]!, end: tokens.end[to - 1]!, confidence, detector: TAGGER_ID });
  }
}
