/**
 * Added to each rank. With the usual 60, any chunk far down both rankings would beat the best chunk of one, and a
 * chunk that shares no word with the question is only ever in one.
 */
const DAMPING = 2;

/**
 * Reciprocal rank fusion, best first. The first ranking is the lexical one, and wins ties.
 *
 * To a sentence model `{{person:p_001}}` and `{{person:p_002}}` mean the same, and no weight makes up for that. So
 * `valuesHeld` says how many of the question's tokens a chunk holds, and a chunk with more goes first.
 */
export function fuseRankings(
  rankings: readonly (readonly number[])[],
  valuesHeld: (id: number) => number = () => 0,
): { id: number; score: number }[] {
  const shares = new Map<number, number>();
  for (const ranking of rankings) {
    // All rankings together give less than 1.
    ranking.forEach((id, rank) => shares.set(id, (shares.get(id) ?? 0) + 1 / (DAMPING + rank) / rankings.length));
  }
  return Array.from(shares, ([id, share]) => ({ id, score: valuesHeld(id) + share })).sort((a, b) => b.score - a.score);
}
