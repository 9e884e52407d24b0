import { each, KEPT, object, texts, words, type Rule, type Shape } from './shape';

const SUBSCHEMA: Rule = () => JSON_SCHEMA;

/** The names of properties stay, since the client's code reads them. Prose and sample values are protected. */
export const JSON_SCHEMA: Shape = object(
  words(`type format minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems
    minProperties maxProperties`),
  each('required dependentRequired propertyOrdering discriminator $ref $schema $id $anchor', KEPT),
  texts('title description enum const default examples pattern'),
  each(
    `items prefixItems additionalItems contains additionalProperties unevaluatedProperties propertyNames anyOf oneOf
    allOf not if then else`,
    SUBSCHEMA,
  ),
  each('properties patternProperties dependentSchemas $defs definitions', { kind: 'object', others: SUBSCHEMA }),
);
