import { normalise } from '../../../common/text/normalise';
import { hashWords, wordSpans } from '../../../common/text/words';
import type { Draft, Part } from '../draft';
import type { Collection } from '../storage/collection-rows';
import type { VaultRows } from '../storage/vault-rows';
import { withDeleted } from '../stored-tokens';
import type { BlindKeys } from './blind-keys';
import { isLone, type Value } from './value';

type Typed = Pick<Value, 'type' | 'value'>;

/** Among a collection's counters: the most words that an erased value had. No token prefix looks like this. */
const LONGEST = '#erased';
const MAX_WORDS = 12;
// A short word or number means something else too often.
const MIN_LENGTH = 6;

/** The words of a value, whatever their case and whatever stands between them. */
const phraseOf = (value: string): string => phraseIn(normalise(value).text);

function phraseIn(text: string): string {
  return wordSpans(text)
    .map(({ start, end }) => text.slice(start, end))
    .join(' ')
    .toLowerCase();
}

/** Writes `[DELETED]` for the erased values of a draft, so that they get no token again. */
export function withoutErased(draft: Draft, erased: readonly Typed[]): Draft {
  if (erased.length === 0) return draft;
  const phrases = new Set(erased.map(({ value }) => phraseOf(value)));
  const kept = new Map(
    [...draft.values].filter(([, { fullName, value }]) => !phrases.has(phraseOf(fullName ?? value))),
  );
  const gone = new Set([...draft.values.keys()].filter((id) => !kept.has(id)));
  return {
    texts: draft.texts.map((text) => withDeleted(text, gone)),
    values: kept,
    links: draft.links.filter((link) => link.every((id) => kept.has(id))),
  };
}

/** Remembers erased values by keyed hashes alone, so that a later document cannot bring them back. */
export class ErasedValues {
  constructor(
    private readonly rows: VaultRows,
    private readonly keys: BlindKeys,
    private readonly collection: Collection,
  ) {}

  async add(values: readonly Typed[]): Promise<void> {
    const { counters } = this.collection;
    const marks: [hash: number, type: string][] = [];
    for (const { type, value } of values) {
      const words = hashWords(normalise(value).text);
      if (isLone({ type, value }) || value.length < MIN_LENGTH || !words.length || words.length > 3 * MAX_WORDS)
        continue;
      counters[LONGEST] = Math.max(counters[LONGEST] ?? 0, words.length / 3);
      marks.push([this.keys.startOfErased(words[2]!), ''], [this.keys.of('erased', phraseOf(value)), type]);
    }
    await this.rows.addMarks(marks);
  }

  /** As they are written in these texts. */
  async in(parts: readonly Part[]): Promise<Typed[]> {
    const longest = this.collection.counters[LONGEST];
    if (!longest) return [];
    const texts = parts.flatMap(({ scanned }) =>
      scanned.flatMap(({ views }) => views.map(({ text }) => ({ text, words: hashWords(text) }))),
    );
    const hashes = new Set(texts.flatMap(({ words }) => words.filter((_, i) => i % 3 === 2)));
    const starts = await this.rows.present([...hashes].map((hash) => this.keys.startOfErased(hash)));
    const written = new Set<string>();
    for (const { text, words } of texts) {
      for (let first = 0; first < words.length; first += 3) {
        if (!starts.has(this.keys.startOfErased(words[first + 2]!))) continue;
        const end = Math.min(words.length, first + 3 * longest);
        for (let last = first; last < end; last += 3) written.add(text.slice(words[first], words[last + 1]));
      }
    }
    const candidates = [...written].map((value) => ({ value, hash: this.keys.of('erased', phraseIn(value)) }));
    const types = await this.rows.marks(candidates.map(({ hash }) => hash));
    return candidates.flatMap(({ value, hash }) => (types.has(hash) ? [{ value, type: types.get(hash)! }] : []));
  }
}
