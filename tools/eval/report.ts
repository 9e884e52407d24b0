import type { Run, Scores } from './evaluate';

const rowsOf = (title: string, scores: Scores): string[][] =>
  Object.entries(scores).map(([group, { precision, recall, f1, words }]) => [
    ...[title, group],
    ...[precision, recall, f1].map((figure) => figure.toFixed(1)),
    String(words),
  ]);

function table(title: string, body: string[][]): string {
  const rows = [[title, 'group', 'precision', 'recall', 'F1', 'words'], ...body];
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((row) => row[i]!.length)));
  const pad = (cell: string, i: number): string => (i < 2 ? cell.padEnd(widths[i]!) : cell.padStart(widths[i]!));
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

function describeRun({ threshold, corpora, mean, ms_per_kb }: Run): string {
  const rows = corpora.flatMap(({ name, scores }) => rowsOf(name, scores));
  return [
    `At ${threshold === undefined ? "the policy's threshold" : `threshold ${threshold}`}, ${ms_per_kb.toFixed(2)} ms per KB:`,
    table('corpus', corpora.length > 1 ? [...rows, ...rowsOf('mean', mean)] : rows),
    ...corpora.flatMap(({ name, scores, errors }) => [
      ...(Object.keys(scores).length === 0 ? [`${name}: no type has enough labelled words; see --min-words.`] : []),
      ...errors.map(({ place, kind, group, excerpt }) => `${place}: ${kind}, ${group}: ${excerpt}`),
    ]),
  ].join('\n');
}

/** A table for each run, then the trade between their thresholds. */
export function report(runs: readonly Run[]): string {
  const trade = runs.flatMap(({ threshold, mean }) => rowsOf(String(threshold), mean));
  const groups = trade.map(([, group]) => group);
  trade.sort((a, b) => groups.indexOf(a[1]) - groups.indexOf(b[1]));
  return [...runs.map(describeRun), ...(runs.length > 1 ? [table('threshold', trade)] : [])].join('\n\n');
}
