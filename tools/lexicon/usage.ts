import * as flag from '../../src/detection/names/lexicon/flags';
import type { LabelledText } from './data-folder';

const WORD_FLAG: Record<string, number> = {
  en: flag.ENGLISH_WORD,
  de: flag.GERMAN_WORD,
  fr: flag.FRENCH_OR_SPANISH_WORD,
  es: flag.FRENCH_OR_SPANISH_WORD,
};

/** How labelled text uses one word. */
export interface Usage {
  /** Uses outside any label, by the language's word flag. */
  readonly ordinary: Map<number, number>;
  /** Of those, the uses in text that has capitals, where a missing label is less likely to be a missed name. */
  ordinaryInCasedText: number;
  inPerson: number;
  capitalised: number;
  capitalisedInPerson: number;
}

export function countUsage(texts: readonly LabelledText[]): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const { lang, text, spans } of texts) {
    const wordFlag = WORD_FLAG[lang];
    if (wordFlag === undefined) continue;
    const cased = text !== text.toLowerCase();
    for (const { 0: written, index } of text.matchAll(/(?<![\p{L}\d@#/_.])\p{L}{2,}(?![\p{L}\d@_])/gu)) {
      const word = written.toLowerCase();
      const usage = usages.get(word) ?? unused();
      usages.set(word, usage);
      const type = spans.find(({ start, end }) => start <= index && index < end)?.type;
      if (type === 'person') usage.inPerson++;
      if (written !== word) {
        usage.capitalised++;
        if (type === 'person') usage.capitalisedInPerson++;
      }
      if (type === undefined && (written === word || lang === 'de')) {
        usage.ordinary.set(wordFlag, (usage.ordinary.get(wordFlag) ?? 0) + 1);
        if (cased) usage.ordinaryInCasedText++;
      }
    }
  }
  return usages;
}

const unused = (): Usage => ({
  ordinary: new Map(),
  ordinaryInCasedText: 0,
  inPerson: 0,
  capitalised: 0,
  capitalisedInPerson: 0,
});

/** The flags that follow from a word's usage, given the flags that it has from the name lists. */
export function usageFlags(usage: Usage, listed: number): number {
  const isName = listed & (flag.POPULAR_GIVEN | flag.POPULAR_SURNAME | flag.PLACE);
  let flags = 0;
  for (const [wordFlag, count] of usage.ordinary) {
    // Labels miss some names, so a listed name needs more evidence before it counts as a word too.
    const needed = isName ? Math.max(4, usage.inPerson) : listed || wordFlag === flag.ENGLISH_WORD ? 3 : 1;
    if (count >= needed && count > usage.inPerson / 2 && (!listed || usage.ordinaryInCasedText >= 2)) flags |= wordFlag;
  }
  const share = usage.capitalisedInPerson / usage.capitalised;
  if (usage.capitalised >= 3 && share >= 0.6) flags |= flag.USUALLY_PERSON;
  if (usage.capitalised >= 4 && share <= 0.15) flags |= flag.RARELY_PERSON;
  return flags;
}
