import type { EntityType } from './entity-type';
import type { Rule } from './rules/rule';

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
