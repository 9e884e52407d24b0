import type { FieldFilter, IndexedChunk, Match, SearchRows } from '../storage/search-rows';

/** What a question is searched by. */
export interface SearchTerms {
  /** One for each value that it names, with all of that value's tokens. */
  readonly values: readonly Match[];
  readonly words: readonly Match[];
}

export interface Scored {
  readonly id: number;
  readonly score: number;
}

/** A chunk with how many of the question's values it holds. */
export type LexicalHit = Scored & { readonly values: number };

const CANDIDATES = 100;
// In a question about a value, a word that more chunks have than this is common: no more of its chunks are read.
const COMMON = 250;
// Such a word is taken to be in this share of all chunks. With less, "say" would weigh as much as a rare word.
const COMMON_SHARE = 0.25;
const EVERY = 2 ** 31 - 1;
// BM25's usual constants, as in FTS5.
const K1 = 1.2;
const B = 0.75;

function frequency(match: Match, counts: ReadonlyMap<string, number>): number {
  if (typeof match === 'string') return counts.get(match) ?? 0;
  if ('all' in match) return Math.min(...match.all.map((part) => frequency(part, counts)));
  return match.any.reduce((sum, part) => sum + frequency(part, counts), 0);
}

/** BM25 with the collection's own counts, so that neither the database nor another tenant changes the order. */
function ranked(chunks: readonly IndexedChunk[], terms: SearchTerms, weights: readonly number[]): LexicalHit[] {
  const matches = [...terms.values, ...terms.words];
  const split = chunks.map((chunk) => chunk.terms.split(' '));
  const averageLength = split.reduce((sum, { length }) => sum + length, 0) / split.length;
  // More than any chunk can get from words alone.
  const valueBonus = weights.reduce((sum, weight) => sum + weight * (K1 + 1), 0);
  const hits = chunks.map(({ id }, i) => {
    const counts = new Map<string, number>();
    for (const term of split[i]!) counts.set(term, (counts.get(term) ?? 0) + 1);
    const damping = K1 * (1 - B + (B * split[i]!.length) / averageLength);
    let [score, values] = [0, 0];
    matches.forEach((match, j) => {
      const count = frequency(match, counts);
      score += (weights[j]! * count * (K1 + 1)) / (count + damping);
      if (count > 0 && j < terms.values.length) values++;
    });
    return { id, score: score + (values > 0 ? valueBonus : 0), values };
  });
  return hits.sort((a, b) => b.score - a.score || a.id - b.id);
}

/** The database's full-text search picks the candidates. Chunks that hold a value of the question come first. */
export async function lexicalSearch(
  index: SearchRows,
  terms: SearchTerms,
  { filter, limit, total }: { filter: FieldFilter; limit: number; total: number },
): Promise<LexicalHit[]> {
  const { values, words } = terms;
  const found = new Map<number, IndexedChunk>();
  const gather = async (match: Match, isRanked = true, most = Math.max(limit, CANDIDATES)): Promise<void> => {
    for (const chunk of await index.find(match, filter, most, isRanked)) found.set(chunk.id, chunk);
  };

  if (values.length > 0) await gather({ any: values });
  const isAboutValues = found.size > 0;
  if (found.size >= CANDIDATES) {
    if (values.length > 1) await gather({ all: values });
    if (words.length > 0) await gather({ all: [{ any: values }, { any: words }] });
  }
  const most = isAboutValues ? COMMON : EVERY;
  const counts = await index.counts([...values, ...words], most);
  const present = words.filter((_, i) => counts[values.length + i]! > 0);
  const rare = words.filter((word, i) => present.includes(word) && counts[values.length + i]! < COMMON);
  if (!isAboutValues && present.length > 0) await gather({ any: present });
  // PostgreSQL's ranking does not know a rare word from a common one.
  const lacksRare = isAboutValues ? found.size < limit : rare.length < present.length;
  if (lacksRare && rare.length > 0) await gather({ any: rare });
  if (isAboutValues && rare.length < present.length) {
    if (found.size < limit) await gather({ any: present }, false, 4 * limit);
  }

  const weights = counts.map((counted) => {
    const count = Math.min(total, counted < most ? counted : Math.max(most, total * COMMON_SHARE));
    return Math.log(1 + (total - count + 0.5) / (count + 0.5));
  });
  return ranked([...found.values()], terms, weights);
}
