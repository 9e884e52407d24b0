import type { ContentRules, JsonObject } from '../endpoint';
import { entryOf, isObject } from './json';

/**
 * What a place in a request or a reply holds. A format is a tree of shapes, and the same tree says what is refused,
 * what is protected and what is restored. The shape of a list is that of its items.
 */
export interface Shape {
  readonly kind: 'kept' | 'word' | 'text' | 'unknown' | 'object';
  readonly fields?: Fields;
  /** For every field that `fields` does not name. The keys of those fields are then left alone too. */
  readonly others?: Rule;
  /** Without a setting, it is always refused. */
  readonly refusal?: { readonly what: string; readonly setting?: keyof ContentRules };
  /** A call of a tool, whose text is restored for that tool. */
  readonly isCall?: boolean;
  /** Text that a shell or a program is started with. */
  readonly takes?: 'script' | 'argv';
  /** It tells one user or cache from another, and must still do so for the provider. */
  readonly isCallerId?: boolean;
  /** Mends what depends on the text, such as offsets into it. */
  readonly afterRestore?: (restored: JsonObject, written: JsonObject) => void;
}

export type Rule = Shape | ((value: unknown) => Rule);
export type Fields = Readonly<Record<string, Rule>>;

/** Left alone with all that is in it. */
export const KEPT: Shape = { kind: 'kept' };
/** An id, a name from the format or a number. It is left alone as long as it looks like one. */
export const WORD: Shape = { kind: 'word' };
/** Protected and restored. In a list or an object, that goes for every key, string and number. */
export const TEXT: Shape = { kind: 'text' };
/** Protected like text, but not restored: nobody can tell where it would go. */
export const UNKNOWN: Shape = { kind: 'unknown' };

export const SCRIPT: Shape = { ...TEXT, takes: 'script' };
export const ARGV: Shape = { ...TEXT, takes: 'argv' };
export const CALLER_ID: Shape = { ...TEXT, isCallerId: true };

/** The same rule for each of the names, which spaces separate. */
export const each = (names: string, rule: Rule): Fields =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, rule]));

export const words = (names: string): Fields => each(names, WORD);
export const texts = (names: string): Fields => each(names, TEXT);

/** A string in the place of the object counts as text. */
export const object = (...fields: Fields[]): Shape => ({
  kind: 'object',
  fields: Object.fromEntries(fields.flatMap((some) => Object.entries(some))),
});

export const call = (...fields: Fields[]): Shape => ({ ...object(...fields), isCall: true });

export const image = (shape: Shape): Shape => ({ ...shape, refusal: { what: 'an image', setting: 'images' } });

export const opaque = (what: string, shape: Shape): Shape => ({
  ...shape,
  refusal: { what, setting: 'other_content' },
});

export const refused = (what: string): Shape => ({ ...UNKNOWN, refusal: { what } });

export const SERVER_STATE = refused('a reference to text that the provider holds, whose tokens are unknown here');
export const FILE_ID = opaque('a file id', WORD);
export const CACHE_MARKS = each('cache_control prompt_cache_breakpoint', object(words('type ttl mode scope')));

/** How gateways such as OpenRouter choose a provider and a model. The names of both look like personal ones. */
export const ROUTING: Fields = {
  ...each('models route', KEPT),
  provider: object(
    each('order only ignore quantizations sort max_price preferred_max_latency preferred_min_throughput', KEPT),
    words('allow_fallbacks require_parameters data_collection zdr enforce_distillable_text'),
  ),
};

const UNKNOWN_PART = opaque('of an unknown type', UNKNOWN);
/** Only for what stands in the history itself. Inside a tool's result, an `id` is the user's data. */
export const UNKNOWN_ITEM = opaque('of an unknown type', object(words('type id call_id tool_use_id'), CACHE_MARKS));

export const byType =
  (types: Fields, otherwise: Rule = UNKNOWN_PART): Rule =>
  (value) =>
    isObject(value) ? (entryOf(types, value.type) ?? otherwise) : TEXT;

export const shapeOf = (rule: Rule, value: unknown): Shape =>
  typeof rule === 'function' ? shapeOf(rule(value), value) : rule;

/** The rule for a field that the shape knows of. */
export const namedRule = (shape: Shape, key: string): Rule | undefined =>
  shape.kind === 'kept' ? KEPT : (entryOf(shape.fields, key) ?? shape.others);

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
