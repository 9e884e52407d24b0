import { byPosition, type Span } from '../../common/span';
import { splitsPair } from '../../common/text/offsets';
import type { Piece } from '../../common/text/pieces';

/** A stretch to replace, with the name of its finding and the text to write. */
export interface Match extends Span {
  readonly type: string;
  readonly label: string;
  readonly isCustom: boolean;
}

const namingOrder = (a: Match, b: Match): number => byPosition(a, b) || Number(b.isCustom) - Number(a.isCustom);

/** Overlapping matches become one that hides them all. The leftmost, then longest, then custom one names it. */
export function merged({ text, leaf }: Piece, matches: readonly Match[]): Match[] {
  const sorted = matches.toSorted(namingOrder);
  if (leaf?.kind === 'number') return sorted.slice(0, 1).map((first) => ({ ...first, start: 0, end: text.length }));
  const result: Match[] = [];
  for (const match of sorted) {
    const start = match.start - Number(splitsPair(text, match.start));
    const end = match.end + Number(splitsPair(text, match.end));
    const last = result.at(-1);
    if (!last || start >= last.end)
      result.push(start === match.start && end === match.end ? match : { ...match, start, end });
    else if (end > last.end) result[result.length - 1] = { ...last, end };
  }
  return result;
}
