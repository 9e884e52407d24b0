import { Type, type Static } from '@sinclair/typebox';
import { OneOf } from '../../common/validation/schema';

export const MAX_TEST_LENGTH = 131_072;
export const MAX_TEST_MATCHES = 1000;

const Kind = OneOf(['regex', 'fewshot', 'values'], { description: 'Default: what the other fields imply.' });
const Texts = (description: string): ReturnType<typeof Type.Array<ReturnType<typeof Type.String>>> =>
  Type.Array(Type.String(), { description });
const Share = Type.Number({ minimum: 0, maximum: 1 });

const shownFields = {
  pattern: Type.String({ description: 'RE2 syntax. Induced from `examples` when absent.' }),
  description: Type.String({ maxLength: 1000 }),
  enabled: Type.Boolean(),
  confidence: Share,
  confidence_floor: Share,
  value_group: Type.Integer({ minimum: 0 }),
  context_words: Texts('Nearby, they raise the confidence.'),
  validator: Type.String(),
  id_prefix: Type.String(),
  restore: Type.Object({ formatted: Type.Optional(Type.String()), abstract: Type.Optional(Type.String()) }),
};

/** As everywhere in the redact dialect, unknown fields are let by. */
export const EntityChange = Type.Partial(
  Type.Object({
    kind: Kind,
    ...shownFields,
    examples: Texts('The pattern must match them.'),
    near_misses: Texts('The pattern must not match them.'),
    values: Texts('Found as whole words.'),
  }),
);
export type EntityChange = Static<typeof EntityChange>;

export const EntityRequest = Type.Object({
  id: Type.String({ minLength: 1, maxLength: 200, description: 'Letter case does not tell ids apart.' }),
  ...EntityChange.properties,
});
export type EntityRequest = Static<typeof EntityRequest>;

export const EntityReply = Type.Object(
  {
    id: Type.String(),
    kind: Kind,
    ...Type.Partial(Type.Object(shownFields)).properties,
    enabled: Type.Boolean(),
    value_count: Type.Optional(Type.Integer()),
  },
  { description: 'Examples and values may be personal, and are never given back.' },
);
export type EntityReply = Static<typeof EntityReply>;

export const BuiltinEntity = Type.Object({
  id: Type.String(),
  category: Type.String(),
  sample: Type.String(),
  locales: Type.Array(Type.String()),
});
export type BuiltinEntity = Static<typeof BuiltinEntity>;

export const EntityList = Type.Object({ builtin: Type.Array(BuiltinEntity), custom: Type.Array(EntityReply) });
export type EntityList = Static<typeof EntityList>;

export const TestRequest = Type.Object({ pattern: Type.String(), text: Type.String() });

export const TestReply = Type.Object({
  matches: Type.Array(Type.Object({ value: Type.String(), start: Type.Integer(), end: Type.Integer() }), {
    description: `The first ${MAX_TEST_MATCHES}, in code points.`,
  }),
  count: Type.Integer({ description: 'All matches.' }),
});
export type TestReply = Static<typeof TestReply>;

const EntityTemplate = Type.Object({
  id: Type.String(),
  name: Type.String(),
  description: Type.String(),
  kind: Kind,
  pattern: Type.String(),
  example: Type.String(),
  category: Type.String(),
});
export type EntityTemplate = Static<typeof EntityTemplate>;

export const TemplateList = Type.Object({ templates: Type.Array(EntityTemplate) });
export type TemplateList = Static<typeof TemplateList>;
