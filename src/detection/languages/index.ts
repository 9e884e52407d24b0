import { list, wordsOf } from '../../common/text/words';
import { de } from './de';
import { en } from './en';
import { es } from './es';
import { fr } from './fr';
import { it } from './it';
import { ja } from './ja';
import { ko } from './ko';
import type { LabelList, Language, PhraseList, WordList } from './language';
import { nl } from './nl';
import { pl } from './pl';
import { pt } from './pt';
import { ru } from './ru';
import { sv } from './sv';
import { zh } from './zh';

/** Where a text's clues fit two of them equally, the earlier one wins. */
export const LANGUAGES: readonly Language[] = [
  ...[en, de, fr, es, it, nl, pt, pl, sv, zh, ja, ko, ru],
  // Of these, only the script is known.
  { code: 'ar', name: 'Arabic', support: 'patterns', script: [0x600, 0x6ff] },
  { code: 'hi', name: 'Hindi', support: 'patterns', script: [0x900, 0x97f] },
  { code: 'el', name: 'Greek', support: 'patterns', script: [0x370, 0x3ff] },
  { code: 'he', name: 'Hebrew', support: 'patterns', script: [0x590, 0x5ff] },
  { code: 'th', name: 'Thai', support: 'patterns', script: [0xe00, 0xe7f] },
];

export const languageOf = (code: string | undefined): Language | undefined =>
  LANGUAGES.find((each) => each.code === code);

function joined(listOf: (language: Language) => string | undefined, split: (text: string) => string[]): string[] {
  return [
    ...new Set(
      LANGUAGES.flatMap((language) => listOf(language) ?? [])
        .filter(Boolean)
        .flatMap((text) => split(text)),
    ),
  ];
}

/** Each gives one list, of all languages together. */
export const wordsFor = (name: WordList): string[] => joined(({ words }) => words?.[name], wordsOf);
export const phrasesFor = (name: PhraseList): string[] => joined(({ phrases }) => phrases?.[name], list);
export const labelsFor = (name: LabelList): string[] => joined(({ labels }) => labels?.[name], list);

/** For each month from January on, its spellings in all languages. */
export const MONTH_NAMES: readonly string[][] = Array.from({ length: 12 }, (_, month) =>
  joined(({ months }) => months && list(months)[month], wordsOf),
);
