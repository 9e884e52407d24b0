import { isCovered, type Span } from '../../common/span';
import { foldSpelling } from '../../common/text/normalise';
import type { Piece } from '../../common/text/pieces';
import { borrowWords, extendHash } from '../../common/text/words';
import { addTo, type ScannedPiece } from '../detection';
import type { Finding } from '../detector';
import type { EntityType } from '../entities/entity-type';
import type { View } from '../unwrap';
import { contextAgrees } from './context-agrees';
import { MAX_INDEXED_WORDS, type KnownValue, type KnownValues } from './known-values';
import { regionAgrees } from './region-agrees';

export const REPEAT = { confidence: 0.9, detector: 'session' } as const;

function isSpellingOf(value: KnownValue, written: string): boolean {
  if (written === value.text) return true;
  // Across a tab or a line break, the parts of a name are found one by one, and a table keeps its shape.
  return !/[\t\n]/.test(written) && foldSpelling(written) === foldSpelling(value.text);
}

/** Finds known values as whole words, in any letter case, outside the sorted spans that are `hidden` already. */
export function findRepeats(scanned: ScannedPiece, known: readonly KnownValues[], hidden: readonly Span[]): Finding[] {
  if (known.every((values) => values.isEmpty)) return [];
  return scanned.views.flatMap((view) => repeatsIn(scanned.piece, view, known, hidden));
}

function repeatsIn(piece: Piece, view: View, known: readonly KnownValues[], hidden: readonly Span[]): Finding[] {
  const { text } = view;
  const { words, count } = borrowWords(text);
  const repeats: Finding[] = [];

  const add = ({ name }: EntityType, { start, end }: Span): void => {
    addTo(repeats, piece, view, { type: name, start, end, ...REPEAT });
  };

  /** Whether the value stands here; if so, and it is not hidden yet, it is added. */
  const take = (value: KnownValue, first: number, last: number): boolean => {
    const span = { start: words[first]! - value.lead, end: words[last + 1]! + value.trail };
    if (span.start < 0 || span.end > text.length) return false;
    if (view.placesOf(span).every((part) => isCovered(hidden, part))) return false;
    const isLong = value.words === MAX_INDEXED_WORDS;
    if (!(isLong ? text.startsWith(value.text, span.start) : isSpellingOf(value, text.slice(span.start, span.end)))) {
      return false;
    }
    if (!contextAgrees(text, span, value) || !regionAgrees(view, span, value)) return false;
    add(value.type, span);
    return true;
  };

  for (const values of known) {
    if (values.isEmpty) continue;
    for (const found of values.symbols.findIn(text)) add(found.type, found);
    for (let first = 0; first < count; first += 3) {
      let hash = words[first + 2]!;
      for (let last = first, candidates; (candidates = values.at(hash));) {
        for (const value of candidates) if (take(value, first, last)) break;
        last += 3;
        if (last >= count || last - first >= 3 * MAX_INDEXED_WORDS) break;
        hash = extendHash(hash, words[last + 2]!);
      }
    }
  }
  return repeats;
}
