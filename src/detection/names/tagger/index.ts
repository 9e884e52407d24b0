import { packageFile } from '../../../common/package';
import type { Finding, Scan } from '../../detector';
import { readModel, SIZE } from './model-file';
import { Network } from './network';
import { readNames } from './read-names';
import { Reweigher } from './reweigh';
import { tokenise } from './tokenise';
import { Tokens } from './tokens';
import { joinWrappedNames } from './wrapped-names';

/** A long text is tagged in blocks of this many tokens, so that scratch memory does not grow with it. */
const BLOCK_TOKENS = 1024;
/** How far below the threshold, in log odds, the gate lets a token through; and the range that it was trained for. */
const GATE = { margin: 3, lowest: -5.5, highest: -3 } as const;

function gateFor(threshold: number): number {
  return Math.max(GATE.lowest, Math.min(Math.log(threshold / (1 - threshold)) - GATE.margin, GATE.highest));
}

/** Where a full block is cut: between stretches if it can be, and so that each token before the cut has its context. */
function cutOf(candidates: Int32Array, count: number): number {
  const latest = BLOCK_TOKENS - 2 * SIZE.reach;
  let cut = latest;
  for (let i = count - 1; i >= 0 && candidates[i]! >= cut - 1; i--) cut = Math.min(cut, candidates[i]!);
  return cut > BLOCK_TOKENS / 2 ? cut : latest;
}

/** Loads the built-in tagger of people, companies and places. Throws if the model file is missing or unusable. */
export function loadTagger(path = packageFile('models', 'tagger.bin')): Scan {
  const network = new Network(readModel(path), BLOCK_TOKENS);
  const tokens = new Tokens(BLOCK_TOKENS);
  const reweigher = new Reweigher(BLOCK_TOKENS);

  return (text, { threshold }) => {
    const findings: Finding[] = [];
    const gate = gateFor(threshold);
    for (let blockStart = 0, done = 0; ;) {
      const isLast = tokenise(text, blockStart, tokens) >= text.length;
      let from = 0;
      while (from < tokens.count && tokens.start[from]! < done) from++;
      let count = network.tag(text, tokens, from, gate);
      const cut = isLast ? tokens.count : cutOf(network.candidates, count);
      while (count > 0 && network.candidates[count - 1]! >= cut) count--;
      reweigher.reweigh(text, tokens, network, count);
      readNames(text, tokens, network, count, threshold, findings);
      if (isLast) return joinWrappedNames(text, findings);
      done = tokens.start[cut]!;
      blockStart = tokens.start[cut - SIZE.reach]!;
    }
  };
}
