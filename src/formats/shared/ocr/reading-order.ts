import { around, heightOf, median, widthOf, type Frame, type Word } from './word';

/** Words that follow each other with no more than a space between: a line of prose, or of one cell in a table. */
export interface Phrase extends Frame {
  readonly words: Word[];
}

export type Row = readonly Phrase[];

/** In line heights. Justified text stretches its spaces to about this. */
const CELL_GAP = 1.1;
const GUTTERS_TRIED = 8;
const DEEPEST_SPLIT = 12;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

export const isRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

const middleOf = (frame: Frame): number => (frame.top + frame.bottom) / 2;

function linesOf<T extends Frame>(frames: readonly T[]): T[][] {
  const lines: T[][] = [];
  for (const frame of frames.toSorted((a, b) => middleOf(a) - middleOf(b))) {
    const first = lines.at(-1)?.[0];
    const reach = first && 0.55 * Math.min(heightOf(first), heightOf(frame));
    if (reach && middleOf(frame) - middleOf(first) < reach) lines.at(-1)!.push(frame);
    else lines.push([frame]);
  }
  return lines.map((line) => line.sort((a, b) => a.left - b.left));
}

function inSpokenOrder(words: readonly Word[]): Word[] {
  const runs: Word[][] = [];
  for (const word of words) {
    const run = runs.at(-1);
    if (run && isRightToLeft(word.text) && isRightToLeft(run[0]!.text)) run.unshift(word);
    else runs.push([word]);
  }
  return runs.flat();
}

/** Justified text can stretch its spaces far, but stretches them all alike. */
function isStretchedSpace(line: readonly Word[], at: number): boolean {
  const gapBefore = (index: number): number => (line[index]?.left ?? NaN) - (line[index - 1]?.right ?? NaN);
  const isAlike = (index: number): boolean =>
    Math.abs(gapBefore(index) - gapBefore(at)) < 0.02 * gapBefore(at) && /\p{Ll}/u.test(line[index]!.text);
  return [at - 2, at - 1, at].some((first) => [first, first + 1, first + 2].every(isAlike));
}

function phrasesOf(line: readonly Word[]): Phrase[] {
  const groups: Word[][] = [];
  for (const [at, word] of line.entries()) {
    const last = groups.at(-1)?.at(-1);
    // Some programs make bold type by printing twice.
    if (last?.text === word.text && word.left - last.left < 0.1 * heightOf(word)) continue;
    const isNear = last && word.left - last.right < CELL_GAP * Math.max(heightOf(word), heightOf(last));
    if (last && !word.startsCell && (isNear || isStretchedSpace(line, at))) groups.at(-1)!.push(word);
    else groups.push([word]);
  }
  return groups.map((words) => ({ ...around(words), words: inSpokenOrder(words) }));
}

/** Running text fills its column, line after line. The cells of a table are short and uneven. */
function isProse(phrases: readonly Phrase[]): boolean {
  const wordsIn = (some: readonly Phrase[]): number => some.reduce((count, { words }) => count + words.length, 0);
  const widest = phrases.reduce((most, phrase) => Math.max(most, widthOf(phrase)), 0);
  const full = phrases.filter((phrase) => phrase.words.length >= 3 && widthOf(phrase) > 0.7 * widest);
  return full.length >= 2 && wordsIn(full) >= Math.max(4 * full.length, 0.6 * wordsIn(phrases));
}

const startsTable = (row: Row, above: Row): boolean =>
  row.length > 2 && !isProse(row) && row[0]!.top - around(above).bottom > heightOf(row[0]!);

/** Where several phrases begin, from left to right. */
function likelyGutters(phrases: readonly Phrase[]): number[] {
  const step = median(phrases.map(heightOf)) / 2;
  const counts = new Map<number, number>();
  for (const { left } of phrases) counts.set(Math.floor(left / step), (counts.get(Math.floor(left / step)) ?? 0) + 1);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, GUTTERS_TRIED)
    .map(([place]) => (place - 0.5) * step)
    .sort((a, b) => a - b);
}

/** What stands above two columns, the columns, and what stands below. */
function splitAtGutter(rows: readonly Row[], gutter: number): Phrase[][] | undefined {
  const isOpen = (row: Row): boolean => row.every((phrase) => phrase.right <= gutter || phrase.left >= gutter);
  for (let start = 0, end = 0; start < rows.length; start = end = Math.max(end, start + 1)) {
    while (end < rows.length && isOpen(rows[end]!) && (end === start || !startsTable(rows[end]!, rows[end - 1]!)))
      end++;
    const beside = rows.slice(start, end).flat();
    const left = beside.filter((phrase) => phrase.left < gutter);
    const right = beside.filter((phrase) => phrase.left >= gutter);
    if (isProse(left) && isProse(right)) return [rows.slice(0, start).flat(), left, right, rows.slice(end).flat()];
  }
  return undefined;
}

function blocksOf(phrases: readonly Phrase[], depth: number): Row[][] {
  if (phrases.length === 0) return [];
  const rows = linesOf(phrases);
  for (const gutter of depth < DEEPEST_SPLIT ? likelyGutters(phrases) : []) {
    const parts = splitAtGutter(rows, gutter);
    if (parts) return parts.flatMap((part) => blocksOf(part, depth + 1));
  }
  return [rows];
}

/** Blocks of rows as a person reads them: columns of prose one after the other, tables row by row. */
export function readingOrder(words: readonly Word[]): Row[][] {
  const byAngle = new Map<number, Word[]>();
  for (const word of words) (byAngle.get(word.angle) ?? byAngle.set(word.angle, []).get(word.angle)!).push(word);
  return [...byAngle.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((alike) => blocksOf(linesOf(alike).flatMap(phrasesOf), 0));
}
