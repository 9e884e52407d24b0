import { isDigit, isLetter } from '../rules/matching';

/** A word of the text that is on the English BIP-39 list. */
export interface ListedWord {
  readonly start: number;
  readonly end: number;
}

type Bip39 = typeof import('@scure/bip39');
type WordList = typeof import('@scure/bip39/wordlists/english');

/* eslint-disable @typescript-eslint/no-require-imports -- a scan is synchronous, and most never need these */
const wordList = (): string[] => (require('@scure/bip39/wordlists/english') as WordList).wordlist;

export const hasValidChecksum = (words: readonly string[]): boolean =>
  (require('@scure/bip39') as Bip39).validateMnemonic(words.join(' '), wordList());
/* eslint-enable @typescript-eslint/no-require-imports */

/** Keeps a hash a small integer, which a set looks up fastest. */
const HASH_MASK = 0x3fffffff;
const extend = (hash: number, code: number): number => (Math.imul(hash, 1021) + (code | 32)) & HASH_MASK;

function hashOf(word: string): number {
  let hash = 0;
  for (let i = 0; i < word.length; i++) hash = extend(hash, word.charCodeAt(i));
  return hash;
}

const WIDEST_GAP = 48;

let hashes: ReadonlySet<number> | undefined;
const isListed = (hash: number): boolean => (hashes ??= new Set(wordList().map(hashOf))).has(hash);

/** This many characters of a phrase reach into its ninth word at most, so three whole words follow. */
const PROBE_STEP = 36;
const PROBED_WORDS = 3;

/** A quick test that spares nearly all prose a look-up of every word. */
export function mayHoldPhrase(text: string, from: number, to: number): boolean {
  for (let probe = from; probe < to; probe += PROBE_STEP) {
    const limit = Math.min(to, probe + PROBED_WORDS * (WIDEST_GAP + PROBE_STEP));
    let at = probe;
    while (at < limit && isLetter(text.charCodeAt(at))) at++;
    for (let listed = 0; at < limit;) {
      while (at < limit && !isLetter(text.charCodeAt(at))) at++;
      let hash = 0;
      while (at < limit && isLetter(text.charCodeAt(at))) hash = extend(hash, text.charCodeAt(at++));
      if (!isListed(hash)) break;
      if (++listed === PROBED_WORDS) return true;
    }
  }
  return false;
}

/** Whether only spacing, commas, quotes, bullets or numbering stand here, and no end of a sentence or label. */
function isListGap(text: string, start: number, end: number): boolean {
  let stops = false;
  let digits = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (isDigit(code)) digits++;
    stops ||= code === 46 || code === 58 || code === 63 || code === 33 || code === 61 || code === 40 || code > 0x2022;
  }
  return end - start < WIDEST_GAP && (digits === 0 ? !stops : digits <= 2);
}

/** The runs of at least `fewest` listed words in a stretch. Each may pass over `typos` single other words. */
export function listedRuns(text: string, from: number, to: number, fewest: number, typos = 0): ListedWord[][] {
  const runs: ListedWord[][] = [];
  let run: ListedWord[] = [];
  let skipped = 0;
  let lastEnd = from;
  const close = (): void => {
    if (run.length >= fewest) runs.push(run);
    if (run.length > 0) run = [];
    skipped = 0;
  };
  for (let end = from; end < to; end++) {
    const start = end;
    let hash = 0;
    for (; end < to && isLetter(text.charCodeAt(end)); end++) hash = extend(hash, text.charCodeAt(end));
    if (end === start) continue;
    if (run.length > 0 && !isListGap(text, lastEnd, start)) close();
    if (isListed(hash)) run.push({ start, end });
    else if (run.length === 0 || run[run.length - 1]!.end !== lastEnd || ++skipped > typos) close();
    lastEnd = end;
  }
  close();
  return runs;
}
