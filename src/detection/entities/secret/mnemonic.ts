import { list } from '../../../common/text/words';
import type { Rule, Search } from '../rules';
import { defineSecret } from './define-secret';
import { hasValidChecksum, listedRuns, mayHoldPhrase, type ListedWord } from './phrase-words';

const LENGTHS = [24, 21, 18, 15, 12];
const SHORTEST = 12;
/** A phrase may have listed words of the sentence around it. A longer run is hidden whole. */
const MOST_NEIGHBOURS = 6;
/** Room for 24 numbered words, one a line. */
const LABEL_REACH = 500;
const MOST_TYPOS = 2;

const LABEL_WORDS = new Set(list('seed, phrase, secret, word, key'));
/** The listed words that hold a sentence together. A random phrase rarely has even two. */
const GRAMMAR_WORDS = new Set(
  list(`
    about, above, across, again, all, almost, already, also, always, among, another, any, around, because, before, behind
    below, between, can, during, either, have, into, just, much, must, never, now, often, once, only, other, over, please
    such, that, then, there, they, this, under, until, upon, very, what, when, where, will, you`),
);

/** The first and last word of the phrase in a run: all the stretches with a valid checksum, if there is one. */
function checkedStretch(words: readonly string[]): readonly [number, number] | undefined {
  const stretches = LENGTHS.filter((count) => count >= words.length - MOST_NEIGHBOURS).flatMap((count) =>
    words.flatMap((_, i) =>
      i + count <= words.length && hasValidChecksum(words.slice(i, i + count)) ? [[i, i + count - 1]] : [],
    ),
  );
  return stretches.length > 0 ? [Math.min(...stretches.flat()), Math.max(...stretches.flat())] : undefined;
}

function offer(search: Search, run: readonly ListedWord[], isLabelled: boolean): void {
  const words = run.map(({ start, end }) => search.text.slice(start, end).toLowerCase());
  const surplus = words.length - (LENGTHS.find((count) => count <= words.length) ?? SHORTEST);
  const first = surplus <= 2 && words.slice(0, surplus).every((word) => LABEL_WORDS.has(word)) ? surplus : 0;
  const phrase = words.slice(first);
  const report = (from: number, to: number, confidence: number): void =>
    search.report(run[first + from]!.start, run[first + to]!.end, confidence);

  const isSentence = phrase.filter((word) => GRAMMAR_WORDS.has(word)).length * 4 >= phrase.length;
  const isRepetition = new Set(phrase).size < SHORTEST / 2;
  // One sample in sixteen has a valid stretch by chance, so a run of a phrase's own length is never cut.
  const stretch =
    LENGTHS.includes(phrase.length) && !(phrase.length > SHORTEST && isSentence) ? undefined : checkedStretch(phrase);
  if (stretch) report(...stretch, 0.95);
  else if (isLabelled || !(isSentence || isRepetition)) report(0, phrase.length - 1, 0.9);
  else if (LENGTHS.includes(phrase.length) && hasValidChecksum(phrase))
    report(0, phrase.length - 1, isSentence ? 0.6 : 0.95);
}

const unlabelledPhrase: Rule = {
  on: { wordRun: SHORTEST },
  find(search, start, end) {
    if (!mayHoldPhrase(search.text, start, end)) return 0;
    for (const run of listedRuns(search.text, start, end, SHORTEST)) offer(search, run, false);
    return 0;
  },
};

const labelledPhrase: Rule = {
  on: {
    words: list(`
      mnemonic, seed phrase, seed words, recovery phrase, recovery words, backup phrase, secret phrase, wallet seed
      wiederherstellungs phrase, phrase de récupération, frase semilla, frase de recuperación`),
  },
  find(search, _start, end) {
    const { text } = search;
    const limit = Math.min(text.length, end + LABEL_REACH);
    const [exact] = listedRuns(text, end, limit, SHORTEST);
    // People who ask why a phrase fails have often misspelt or lost a word.
    const [mistyped] = listedRuns(text, end, limit, SHORTEST - MOST_TYPOS, MOST_TYPOS);
    // The words after a sound phrase can pass for a typo and one more word.
    const isSound = exact !== undefined && (mistyped?.length ?? 0) <= exact.length + MOST_TYPOS;
    const run = isSound ? exact : mistyped;
    if (!run) return limit - LABEL_REACH / 2;
    const runEnd = run[run.length - 1]!.end;
    if (isSound) offer(search, run, true);
    else search.report(run[0]!.start, runEnd, 0.8);
    return runEnd;
  },
};

const SAMPLE = list('ridge, cable, vocal, tennis, hazard, coil, autumn, club, emerge, pair, column, antique');

export const mnemonic = defineSecret({
  name: 'mnemonic',
  prefix: 'seed',
  label: 'recovery phrase',
  description: 'A BIP-39 recovery phrase of 12 to 24 English words: spaced, numbered, with commas or one a line.',
  listItem: /^[a-z]+$/i,
  rules: [unlabelledPhrase, labelledPhrase],
  examples: [
    `I restored with: «${SAMPLE.join(' ')}». What went wrong?`,
    `1. «${SAMPLE.map((word, i) => (i > 0 ? `${i + 1}. ${word}` : word)).join('\n')}»\nThe app rejects them.`,
    `my seed phrase «${SAMPLE.join(', ').replace('hazard', 'hazzard')}»`,
  ],
  nearMisses: {
    'The quick brown fox jumps over the lazy dog every single morning': 'not all on the list',
    'you can never tell when that old man will come home again': 'a sentence',
  },
});
