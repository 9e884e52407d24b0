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
  readonly words?: Partial<Words>;
  readonly phrases?: Partial<Phrases>;
  /** What stands before a value of a type, with commas between. A space in a label stands for any joint, or none. */
  readonly labels?: Partial<Record<LabelList, string>>;
}

/** Lists of single words in lower case, with spaces between them. */
export interface Words {
  /** Forms of address that show a name to follow. `titles.ts` explains their signs. */
  femaleTitles: string;
  maleTitles: string;
  neutralTitles: string;
  /** Titles that are no evidence of a name, but are no part of one either. */
  weakTitles: string;
  /** They follow "Dr." or "Prof.", and end in a full stop. */
  degrees: string;
  /** Words before a name that show its gender. */
  femaleSalutations: string;
  maleSalutations: string;
  /** They join the parts of a name. Revocation reads them, so never take one away. */
  particles: string;
  /** Particles only while a name is being found, and only while one is being split. */
  detectedParticles: string;
  parsedParticles: string;
  /** Left over at the end of a name that the tagger cut short. */
  trailingWords: string;
  /** No part of a name, whatever the name lists say. */
  neverNames: string;
  /** After and before a name, they show that a street, building or body is meant. */
  afterNamesakes: string;
  beforeNamesakes: string;
  /** Months that can start a name but seldom continue one. */
  nameLikeMonths: string;
  /** They stand before a name more often than they start one. */
  ranks: string;
  /** Around a lone name that was seen in full earlier, they show whether the person is meant. */
  addressing: string;
  determiners: string;
  verbsBeforeNames: string;
  verbsAfterNames: string;
  auxiliaries: string;
  beforeDates: string;
  /** Legal forms of companies, in their own letter case. The doubtful ones are also states, units or words. */
  legalForms: string;
  dottedLegalForms: string;
  doubtfulLegalForms: string;
  /** With a capital, they introduce a company and are no part of it. */
  beforeCompanies: string;
  /** Keys and headers, without accents. One that ends in these, or in two words that join to one, holds a name. */
  nameKeys: string;
  /** "Name" with no word of whose. */
  bareNameKeys: string;
  /** People, by the part that they play. The loose ones often hold a team, a system or a place instead. */
  roleKeys: string;
  looseRoleKeys: string;
  companyKeys: string;
  /** The loose ones often hold a status, a path or a data centre instead. */
  placeKeys: string;
  loosePlaceKeys: string;
  /** What has a name and is no person. */
  thingKeys: string;
  /** The "of" of "name of patient". */
  keyJoiners: string;
  /** Column headers, without spaces or accents: of stock numbers, products, personal values, and other usual ones. */
  stockHeaders: string;
  productHeaders: string;
  personalHeaders: string;
  otherHeaders: string;
  /** What questions are built from, without accents. A search leaves them out. */
  stopWords: string;
}

/** Lists of phrases in lower case, with commas between them. A phrase is a pattern. */
export interface Phrases {
  /** "Name is" counts after one of `nameOwners`: "my name is". */
  nameIs: string;
  nameOwners: string;
  /** Each counts after one of the pronouns that follow it here: "ich heiße", "I am". */
  amCalled: string;
  amCalledPronouns: string;
  am: string;
  amPronouns: string;
  /** A first name may follow. */
  introductions: string;
  /** A name follows a greeting, and an adjective such as "liebe" at the start of a clause. */
  greetings: string;
  greetingAdjectives: string;
  /** They greet after one of `goodWishes`. */
  timesOfDay: string;
  goodWishes: string;
  /** Before an addressee. */
  careOf: string;
  /** A first name may follow on the same line, and a signature follows a closing on the next. */
  courtesies: string;
  closings: string;
  /** How a letter opens. A formatted name is written to fit. */
  formalOpenings: string;
  otherOpenings: string;
  /** For questions that ask for a value: "your" or an article stands before the field, which one of `fieldEnds` ends. */
  possessives: string;
  articles: string;
  fieldEnds: string;
  /** What makes a sentence ask for a thing, and not about it. */
  requests: string;
  /** They open a question that is only a field: "And your date of birth?" */
  questionOpeners: string;
  conjunctions: string;
  /** Questions that do not name what they ask for. */
  asksForName: string;
  asksForBirthDate: string;
  /** What may come before an answer. */
  fillers: string;
}

/** The types that every language has words for. A national type, such as the Dutch BSN, keeps its own labels. */
export type LabelList =
  | 'phone'
  | 'phone_verbs'
  | 'date_of_birth'
  | 'birth_verbs'
  | 'address'
  | 'address_keys'
  | 'postal_code'
  | 'password'
  | 'username'
  | 'passport'
  | 'drivers_license'
  | 'bank_account'
  | 'customer_id'
  | 'health_id'
  | 'order';
