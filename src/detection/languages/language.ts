import type { en } from './en';

export type WordList = keyof typeof en.words;
export type PhraseList = keyof typeof en.phrases;
export type LabelList = keyof typeof en.labels;

/** All that Coatcheck knows of one language. Detection reads every language's lists at once, whatever the text's. */
export interface Language {
  /** ISO 639-1. */
  readonly code: string;
  readonly name: string;
  /** `full` where names are found by the language's own words; `patterns` where mostly formats are. */
  readonly support: 'full' | 'patterns';
  /** What tells a text in Latin letters: everyday words, rare letters, and the last three letters of longer words. */
  readonly clues?: { readonly words: string; readonly letters: string; readonly endings: string };
  /** What tells a text in another script: its range of UTF-16 codes. */
  readonly script?: readonly [first: number, last: number];
  /** What a formatted name gets. */
  readonly honorifics?: { readonly female: string; readonly male: string };
  /** Patterns of the words that show how a text addresses its reader. */
  readonly formality?: { readonly formal: string; readonly informal: string };
  /** Twelve items with commas between them. Each has a month's spellings, the usual one first. */
  readonly months?: string;
  /** The names of the numbers below a hundred, which is how people read a long number out. */
  readonly numerals?: {
    /** From zero up, as far as the names are irregular, and the tens from twenty up. */
    readonly low: string;
    readonly tens: string;
    readonly join: (ten: string, rest: string) => string[];
    /** Tens that the numbers up to nineteen follow: in French, 71 is "sixty and eleven". */
    readonly countsOnToTwenty?: string;
    readonly more?: Readonly<Record<string, string>>;
  };
  /** Single words in lower case, with spaces between them. `en.ts` has every list, and says what each is for. */
  readonly words?: Partial<Record<WordList, string>>;
  /** Phrases in lower case, with commas between them. A phrase is a pattern. */
  readonly phrases?: Partial<Record<PhraseList, string>>;
  /** What stands before a value of a type, with commas between. A space in a label stands for any joint, or none. */
  readonly labels?: Partial<Record<LabelList, string>>;
}
