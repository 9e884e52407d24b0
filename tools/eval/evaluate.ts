import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import type { Inspector } from '../../src/engine/inspect/inspector';
import type { Corpus, Sample, TypedSpan } from './corpus';
import { meanScore, NAME_GROUPS, Tally, type Mistake, type Score } from './score';

export interface RunOptions {
  readonly detectors?: string[];
  readonly threshold?: number;
  readonly minWords: number;
  /** How many misses, and how many false alarms, to keep of each corpus. */
  readonly errors: number;
}

export type Scores = Record<string, Score>;

export interface Run {
  /** Absent: the policy's. */
  readonly threshold?: number;
  readonly ms_per_kb: number;
  readonly corpora: { name: string; scores: Scores; errors: Mistake[] }[];
  readonly mean: Scores;
}

const FIRST_GROUPS = [...NAME_GROUPS, 'structured'];
const inOrder = (groups: string[]): string[] => [
  ...new Set([...FIRST_GROUPS.filter((group) => groups.includes(group)), ...groups.toSorted()]),
];

async function detect(inspector: Inspector, sample: Sample, options: RunOptions): Promise<TypedSpan[]> {
  const { detectors, threshold } = options;
  const request = { input: sample.text, language: sample.lang, span_unit: 'utf16', detectors, threshold };
  const { entities } = await inspector.detect(UNRESTRICTED_CALLER, request).catch((error: unknown) => {
    throw new Error(`${sample.place}: ${(error as Error).message}`);
  });
  return entities.map(({ type, span }) => ({ type, ...span }));
}

/** Scores what `/v1/detect` would answer. */
export async function evaluate(inspector: Inspector, corpora: readonly Corpus[], options: RunOptions): Promise<Run> {
  const results: Run['corpora'] = [];
  let [ms, bytes] = [0, 0];
  for (const { name, samples } of corpora) {
    const tally = new Tally(options.errors > 0);
    for (const sample of samples) {
      const started = performance.now();
      const found = await detect(inspector, sample, options);
      ms += performance.now() - started;
      bytes += Buffer.byteLength(sample.text);
      tally.add(sample, found);
    }
    const scores = tally.scores(options.minWords);
    const errors = ['miss', 'false alarm'].flatMap((wanted) =>
      tally.mistakes.filter(({ kind, group }) => kind === wanted && scores.has(group)).slice(0, options.errors),
    );
    const ordered = inOrder([...scores.keys()]).map((group) => [group, scores.get(group)!] as const);
    results.push({ name, scores: Object.fromEntries(ordered), errors });
  }
  const all = results.flatMap(({ scores }) => Object.entries(scores));
  const mean = inOrder(all.map(([group]) => group)).map(
    (group) => [group, meanScore(all.filter(([name]) => name === group).map(([, score]) => score))] as const,
  );
  return {
    threshold: options.threshold,
    ms_per_kb: (1024 * ms) / (bytes || 1),
    corpora: results,
    mean: Object.fromEntries(mean),
  };
}
