/** One line of the table. */
export interface Row {
  readonly work: string;
  readonly beside: string;
  readonly result: number;
  readonly unit: '×' | ' MB' | '%';
  readonly target: { readonly atMost: number } | { readonly atLeast: number };
  /** The figures behind the result. */
  readonly detail?: string;
}

export type Suite = () => Promise<Row[]>;

function cellsOf({ work, beside, result, unit, target, detail = '' }: Row): string[] {
  const [bound, met] =
    'atMost' in target
      ? [`≤ ${target.atMost}`, result <= target.atMost]
      : [`≥ ${target.atLeast}`, result >= target.atLeast];
  return [work, beside, result.toFixed(unit === '×' ? 2 : 0) + unit, bound + unit + (met ? '' : ', missed'), detail];
}

/** As Markdown, ready for the docs. */
export function formatTable(rows: readonly Row[]): string {
  const lines = [['Work', 'Beside', 'Result', 'Target', 'Detail'], ...rows.map(cellsOf)];
  const widths = lines[0]!.map((_, i) => Math.max(...lines.map((cells) => cells[i]!.length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`).join('\n');
}
