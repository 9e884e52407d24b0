import type { Row } from './reading-order';
import { heightOf, widthOf, type Word } from './word';

const CLOSED_ADDRESS = /@[^@\s]+\.[a-z]{2,}\W*$/i;
const DOMAIN = /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}\W*$/i;
const COMMON_ENDING = /^\.?(com|org|net|edu|gov|io|de|uk|ch|fr|nl|eu|info|co\.uk)\W*$/;

/** Whether two words are halves of one email address, which OCR or the end of a line has parted. */
export function continuesAddress(before: string, after: string, next = ''): boolean {
  if (before.endsWith('@')) return before.length > 1 && /^[\w-]+\./.test(after + next.slice(0, 1));
  if (after === '@') return DOMAIN.test(next);
  if (after.startsWith('@')) return /\w$/.test(before) && (DOMAIN.test(after.slice(1)) || COMMON_ENDING.test(next));
  if (/\w@/.test(before)) {
    if (CLOSED_ADDRESS.test(before)) return /\.co\.?$/.test(before) && /^\.?(uk|m)\W*$/.test(after);
    return COMMON_ENDING.test(after) || /^\.[a-z]{2}/.test(after) || DOMAIN.test(after) || after === '.';
  }
  return /^[a-z\d][\w.+-]*[._+-]$/.test(before) && /^[a-z\d][\w.+-]*@/.test(after) && !isSentenceEnd(before);
}

const isSentenceEnd = (word: string): boolean => /^(at|to|me|us|it|here|below|you|mail|email)\.$/.test(word);

/** Whether the row ends only because the next word did not fit, so that a value may go on in the next. */
export function wraps(row: Row, next: Row, rightEdge: number): boolean {
  if (row.length > 1 || next.length > 1) return false;
  const [line, below] = [row[0]!, next[0]!];
  const height = heightOf(line);
  const first: Word = below.words[0]!;
  const startsAnItem =
    /^([•*–-]|\d+[.)])$/.test(first.text) || below.words.slice(0, 3).some(({ text }) => text.endsWith(':'));
  return (
    line.words.length >= 4 &&
    !line.words.slice(0, 2).some(({ text }) => text.endsWith(':') && line.words.length < 9) &&
    !startsAnItem &&
    below.top - line.bottom < height &&
    Math.abs(heightOf(below) - height) < 0.35 * height &&
    line.right + widthOf(first) + height > rightEdge
  );
}

/** Whether a column ends in the middle of a sentence, which goes on higher up. */
export const continuesInNextColumn = (last: Row, first: Row): boolean =>
  first[0]!.top < last[0]!.top && last[0]!.words.length >= 4 && !/[.!?:]$/.test(last.at(-1)!.words.at(-1)!.text);
