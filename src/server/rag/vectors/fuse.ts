/**
 * Added to each rank. With the usual 60, any chunk far down both rankings would beat the best chunk of one, and a
 * chunk that scores no word with the question is only ever in one.
 */
const DAMPING = 2;

/** Reciprocal rank fusion, best first. The first ranking is the lexical one, and wins ties. Scores are below 1. */
export function fuseRankings(rankings: readonly (readonly number[])[]): { id: number; score: number }[] {
  const scores = new Map<number, number>();
  for (const ranking of rankings) {
    ranking.forEach((id, rank) => scores.set(id, (scores.get(id) ?? 0) + 1 / (DAMPING + rank) / rankings.length));
  }
  return Array.from(scores, ([id, score]) => ({ id, score })).sort((a, b) => b.score - a.score);
}
