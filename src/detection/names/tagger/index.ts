import { packageFile } from '../../../common/package';
import type { Finding, Scan } from '../../detector';
import { readModel, SIZE } from './model-file';
import { Network } from './network';
import { readNames } from './read-names';
import { Reweigher } from './reweigh';
import { tokenise } from './tokenise';
import { Tokens } from './tokens';

/** Mail programs and PDF files wrap prose at about this many characters. */
const WRAPPED_LINE = { shortest: 55, longest: 120, fewestSmallWords: 4 } as const;
const ONE_LINE_BREAK = /^ ?\r?\n$/;
const SMALL_WORD = / \p{Ll}+(?= )/gu;
/** The sentence goes on after the name, which it does not in a list, a chat or a form. */
const SENTENCE_GOES_ON = /(?:['’]s|,)? \p{Ll}|[.?!](?:\s|$)/uy;

function endsProseLine(text: string, end: number): boolean {
  const before = text.slice(Math.max(0, end - WRAPPED_LINE.longest - 1), end);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  if (line.length < WRAPPED_LINE.shortest || line.length > WRAPPED_LINE.longest || /[\t|]/.test(line)) return false;
  return (line.match(SMALL_WORD)?.length ?? 0) >= WRAPPED_LINE.fewestSmallWords;
}

function isOneName(text: string, head: Finding, tail: Finding): boolean {
  if (head.type !== tail.type || tail.start - head.end > 3) return false;
  if (!ONE_LINE_BREAK.test(text.slice(head.end, tail.start))) return false;
  // Two whole names are two people.
  if (head.type === 'person' && [head, tail].every(({ start, end }) => text.slice(start, end).includes(' ')))
    return false;
  SENTENCE_GOES_ON.lastIndex = tail.end;
  return SENTENCE_GOES_ON.test(text) && endsProseLine(text, head.end);
}

/** Joins the halves of each name that a line break in wrapped prose has parted. The findings are in order. */
export function joinWrappedNames(text: string, findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  const joined: Finding[] = [];
  for (const tail of findings) {
    const head = joined.at(-1);
    if (!head || !isOneName(text, head, tail)) joined.push(tail);
    else joined[joined.length - 1] = { ...head, end: tail.end, confidence: (head.confidence + tail.confidence) / 2 };
  }
  return joined;
}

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
