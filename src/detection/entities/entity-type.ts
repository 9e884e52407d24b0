import type { Rule } from './rules/rule';

export const CATEGORIES = [
  'identity',
  'contact',
  'geographic',
  'government_id',
  'financial',
  'health',
  'temporal',
  'network',
  'secret',
] as const;

export type Category = (typeof CATEGORIES)[number] | 'custom';

/** 1 is highly sensitive, 2 is personal, 3 is context. */
export type ProtectionLevel = 1 | 2 | 3;

/** What the engine knows of a type, apart from how to find it. */
export interface EntityType {
  /** Lower snake case, as in `{{credit_card:cc_001}}`, or `custom:<id>`. */
  readonly name: string;
  /** Lower-case letters, unique among built-in types: the `cc` of `cc_001`. */
  readonly prefix: string;
  readonly category: Category;
  readonly level: ProtectionLevel;
  /** The type in running text, as in "(credit card on file)". */
  readonly label: string;
  /** Its own abstract phrase, such as "(order on file)". */
  readonly phrase?: string;
  /** It is looked for only where a rule or a request has its very name. `*` and its category do not bring it in. */
  readonly onlyIfNamed?: boolean;
  /** Set on a type that a tenant defined through the API. */
  readonly isStored?: boolean;
  /** Other names that requests and policies may use. One alias may stand for several types. */
  readonly aliases?: readonly string[];
  /** How the `partial` and `masked` restore modes shorten it. Absent: the first and last character stay. */
  readonly shortForm?: 'name' | 'email' | 'last-digits';
  /** Other values may sit inside it and still mean what they mean, as an email does in a URL. */
  readonly container?: boolean;
  /**
   * Set on a secret that JSON may give as a list. It matches the items that mean nothing by themselves, such as one
   * byte, and so are not looked for elsewhere.
   */
  readonly listItem?: RegExp;
  /** The value in its usual groups, for the `formatted` restore mode. Absent: as typed. */
  readonly format?: (value: string) => string;
  /**
   * The form that all spellings of one value share. It gets text that `normalise` has been through.
   * Absent: lower case, with runs of white space as one space.
   */
  readonly canonical?: (value: string) => string;
}

/** A text, with the JSON key that it stands under or the caller's country where these matter. */
export interface Sample {
  readonly text: string;
  readonly key?: string;
  readonly country?: string;
}

/** A type with all that is needed to find it, and to test that it is found. */
export interface EntityDefinition extends EntityType {
  /** One sentence for the catalogue page. */
  readonly description: string;
  /** ISO 3166-1 code of the country that issues it. The caller's locale favours that country's types. */
  readonly country?: string;
  /** Empty for the types that the name tagger finds. */
  readonly rules: readonly Rule[];
  /** Texts with each value between « and ». The whole scanner must find just these values as this type. */
  readonly examples: readonly (string | Sample)[];
  /** Texts in which the whole scanner must not find this type. */
  readonly nearMisses: readonly (Sample & { readonly why: string })[];
}

export const defineEntity = (definition: EntityDefinition): EntityDefinition => definition;
