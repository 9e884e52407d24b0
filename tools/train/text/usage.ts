import type { Corpus } from './corpora';
import { capitalise, type Label } from './passage';

const FEWEST_USES = 3;
const FREQUENT_USES = 40;

function tally(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** How the cased corpora of one language use their words. */
export class Usage {
  /** Words that are hardly ever part of a name, as they are written inside a sentence. */
  readonly commonWords: readonly string[];
  private readonly plain = new Map<string, number>();
  private readonly named = new Map<string, number>();
  private readonly mentions = new Map<Label, string[]>();

  constructor(corpora: readonly Corpus[], language: string) {
    const passages = corpora.flatMap((corpus) => (corpus.isLowerCase ? [] : corpus.passages));
    const seen = new Set<string>();
    for (const { text, label } of passages.flatMap((passage) =>
      passage.language === language ? passage.pieces : [],
    )) {
      const words = text.match(label ? /\p{L}+/gu : /(?<=[\p{L},] |^ )\p{L}+/gu) ?? [];
      for (const word of words) tally(label ? this.named : this.plain, word);
      const opener = label ? undefined : /^\p{Lu}\p{Ll}*/u.exec(text)?.[0];
      if (opener) tally(this.plain, opener.toLowerCase());
      if (!label || seen.has(text) || !/^\p{Lu}[^\n]+$/u.test(text)) continue;
      seen.add(text);
      if (!this.mentions.get(label)?.push(text)) this.mentions.set(label, [text]);
    }
    const isCommon = ([word, count]: [string, number]): boolean =>
      count >= FEWEST_USES &&
      (language === 'de' ? /^\p{L}\p{Ll}{3,}$/u : /^\p{Ll}{4,}$/u).test(word) &&
      (this.named.get(capitalise(word)) ?? 0) < count / 2;
    this.commonWords = [...this.plain].filter(isCommon).map(([word]) => word);
  }

  mentionsOf(label: Label): readonly string[] {
    return this.mentions.get(label) ?? [];
  }

  isFrequent(word: string): boolean {
    return (this.plain.get(word) ?? 0) >= FREQUENT_USES;
  }

  /** Whether a lower-case word is used more outside names than in them. */
  isOrdinary(word: string): boolean {
    const uses = (counts: Map<string, number>): number => (counts.get(word) ?? 0) + (counts.get(capitalise(word)) ?? 0);
    return uses(this.plain) > uses(this.named) / 2;
  }

  /** The likely spelling of a lower-case word, inside or outside a name. */
  recase(word: string, isInName: boolean): string {
    const uses = (form: string): number => (isInName ? 0 : (this.plain.get(form) ?? 0)) + (this.named.get(form) ?? 0);
    const forms = isInName
      ? [capitalise(word), word, word.toUpperCase()]
      : [word, capitalise(word), word.toUpperCase()];
    return forms.reduce((best, form) => (uses(form) > uses(best) ? form : best));
  }
}
