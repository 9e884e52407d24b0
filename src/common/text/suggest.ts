import { distance } from 'fastest-levenshtein';

const MAX_EDITS = 3;

/** The candidate that `word` is probably a misspelling of, whatever its letter case. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let fewestEdits = Math.min(MAX_EDITS, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewestEdits) continue;
    const edits = editsBetween(typed, candidate.toLowerCase());
    if (edits < fewestEdits && edits < candidate.length) [best, fewestEdits] = [candidate, edits];
  }
  return best;
}

/** The edit distance, except that two swapped neighbours alone count as one slip. */
export function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let i = 0;
  while (a[i] === b[i]) i++;
  return a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2) ? 1 : 2;
}

/** A sentence to append to a message, or nothing when no candidate is close. It never repeats `word`. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = closest(word, candidates);
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
