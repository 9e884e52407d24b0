import type { Span } from '../../../common';
import { foldSpelling, normalise } from '../../../common/text/normalise';
import { extendHash, hashWords } from '../../../common/text/words';

/** How many characters a value has before its first word, and after its last. */
type Margins = readonly [lead: number, trail: number];

const BARE: readonly Margins[] = [[0, 0]];
const NOT_ASCII = /[\u0080-\uffff]/;

const lists = new WeakMap<readonly string[], ValueList>();

/** Finds listed values as whole words, in any letter case. A search costs the same however many there are. */
export class ValueList {
  private readonly spellings = new Set<string>();
  /** By the hash of a value's words. */
  private readonly margins = new Map<number, readonly Margins[]>();
  /** The hashes of the words that some longer value begins with. */
  private readonly openings = new Set<number>();
  private longestLead = 0;

  /** Policies that share a list share its index. */
  static of(values: readonly string[]): ValueList {
    if (!lists.has(values)) lists.set(values, new ValueList(values));
    return lists.get(values)!;
  }

  private constructor(values: readonly string[]) {
    for (const value of values) {
      const text = normalise(value).text.trim().replace(/\s+/g, ' ');
      this.add(text);
      // "Straße" is "STRASSE" in capitals.
      if (NOT_ASCII.test(text)) for (const other of [text.toUpperCase(), text.toLowerCase()]) this.add(other);
    }
  }

  has(value: string): boolean {
    return this.spellings.has(foldSpelling(value));
  }

  /** `words` is what `hashWords` gives for the text. */
  findIn(text: string, words: readonly number[]): Span[] {
    const spans: Span[] = [];
    for (let first = 0; first < words.length; first += 3) {
      let hash = words[first + 2]!;
      for (let last = first; ; hash = extendHash(hash, words[last + 2]!)) {
        for (const [lead, trail] of this.margins.get(hash) ?? []) {
          const span = { start: words[first]! - lead, end: words[last + 1]! + trail };
          if (span.start >= 0 && span.end <= text.length && this.has(text.slice(span.start, span.end)))
            spans.push(span);
        }
        last += 3;
        if (last >= words.length || !this.openings.has(hash)) break;
      }
    }
    return spans;
  }

  /** Where the first value begins that more words could complete; Infinity if none does. */
  openFrom(words: readonly number[]): number {
    for (let first = 0; first < words.length; first += 3) {
      let last = first;
      for (let hash = words[first + 2]!; this.openings.has(hash); hash = extendHash(hash, words[last + 2]!)) {
        last += 3;
        if (last >= words.length) return Math.max(0, words[first]! - this.longestLead);
      }
    }
    return Infinity;
  }

  private add(text: string): void {
    const words = hashWords(text);
    if (words.length === 0) return;
    this.spellings.add(foldSpelling(text));
    let hash = words[2]!;
    for (let i = 5; i < words.length; i += 3) {
      this.openings.add(hash);
      hash = extendHash(hash, words[i]!);
    }
    const lead = words[0]!;
    const trail = text.length - words.at(-2)!;
    this.longestLead = Math.max(this.longestLead, lead);
    const known = this.margins.get(hash) ?? [];
    if (known.some((each) => each[0] === lead && each[1] === trail)) return;
    this.margins.set(hash, known.length + lead + trail === 0 ? BARE : [...known, [lead, trail]]);
  }
}
