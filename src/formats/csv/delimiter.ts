import { isCalled, type FileInput } from '../format';
import { HEADER_SEARCH_ROWS } from '../shared/tables/column-keys';
import { isCaption, isLabel, isSensitive, keyOf } from '../shared/tables/headers';
import { ONE_COLUMN, rowsOf, type Cell } from './rows';

// In the order that settles a tie: a comma is the likeliest to be part of a value.
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 60_000;
const MARKDOWN_RULE = /^[ |:]{0,4}-{3}[-: ]*\|[-|: ]*$/m;
const MAX_LIST_ITEM = 100;

interface Fit {
  readonly delimiter: string;
  readonly score: number;
  /** Whether the content alone shows it to be a table. */
  readonly isPlain: boolean;
}

const isCaptionCell = ({ text }: Cell): boolean => isLabel(text) && isCaption(keyOf(text));
const isSensitiveCell = ({ text }: Cell): boolean =>
  isLabel(text) && text.split(' ').length < 4 && isSensitive(keyOf(text));
const shareOf = <T>(items: readonly T[], holds: (item: T) => boolean): number =>
  items.filter(holds).length / items.length;

function commonestWidth(rows: readonly Cell[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].reduce((best, it) => (it[1] > best[1] ? it : best), [1, 0])[0];
}

function fitOf(sample: string, delimiter: string): Fit | undefined {
  const all = [...rowsOf(sample, delimiter)].filter((row) => row.length > 1 || row[0]!.text !== '');
  const width = commonestWidth(all);
  if (width === 1) return undefined;
  const header = all
    .slice(0, HEADER_SEARCH_ROWS)
    .findIndex(
      (row) => row.length > 1 && (row.some(isCaptionCell) || (row.length === width && row.every(isSensitiveCell))),
    );
  const first = header >= 0 ? header : all.findIndex((row) => row.length === width);
  // Below a lone `name`, the comma in `Lovelace, Ada` is part of the value.
  if (header < 0 && all.slice(0, first).some((row) => row.length === 1 && isCaptionCell(row[0]!))) return undefined;

  const rows = all.slice(first);
  const cells = rows.flat();
  const even = shareOf(rows, (row) => row.length === width) * Math.min(1, (rows.length * 3) / all.length);
  const divided = shareOf(rows, (row) => row.length > 1);
  const strayQuotes = shareOf(cells, ({ text, quoted }) => !quoted && /^"|"$/.test(text));
  // Prose and logs put a space after the comma, or have one in each line's time: `10:15:02,123 INFO`.
  const spaced = shareOf(cells, ({ start, text }) => sample[start - 1] === ' ' || /^\d{3}\]? /.test(text));
  const isPlain =
    header >= 0
      ? rows.length > 1 && header <= rows.length * 3 && divided > 0.7 && (spaced < 0.25 || even > 0.9)
      : rows.length > 1 &&
        first <= 5 &&
        even > 0.9 &&
        spaced < 0.25 &&
        shareOf(rows, (row) => row[0]!.text !== '' && row[1]!.text !== '') > 0.5;
  const captions = header >= 0 ? rows[0]!.filter(isCaptionCell).length * divided : 0;
  const score = Math.min(captions, 3) + even - 2 * strayQuotes - spaced / 4 + Math.min(width, 10) / 1000;
  return { delimiter, isPlain, score: delimiter === '\t' ? score + 0.05 : score };
}

/** A usual header with short lines below it. */
function isList(sample: string): boolean {
  const [header, ...items] = [...rowsOf(sample.trim(), ONE_COLUMN)].flat();
  if (!header || !isCaptionCell(header) || header.text.endsWith(':') || items.length === 0) return false;
  return (
    shareOf(items, ({ text }) => text !== '' && text.length < MAX_LIST_ITEM && !/: |[a-z]{4}[.!?]$/.test(text)) > 0.8
  );
}

/** The delimiter, if the text is a table. Where the content leaves that open, the file's name decides. */
export function delimiterOf(file: FileInput, text: string): string | undefined {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*[\r\n]/i.exec(text.slice(0, 1000))?.[1];
  if (declared) return declared;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const isNamed = isCalled(file, 'csv', 'tsv');
  if (!isNamed && MARKDOWN_RULE.test(sample)) return undefined;
  const fits = DELIMITERS.flatMap((delimiter) => fitOf(sample, delimiter) ?? []).sort((a, b) => b.score - a.score);
  if (isNamed) return fits[0]?.delimiter ?? ONE_COLUMN;
  return fits.find(({ isPlain }) => isPlain)?.delimiter ?? (isList(sample) ? ONE_COLUMN : undefined);
}
