import { Type, type Static } from '@sinclair/typebox';
import { Closed, Name, OneOf } from '../../common/validation/schema';
import { ACTIONS } from './actions';
import { RESTORE_MODES } from './policy';

const MAX_ITEMS = 1000;

export const TypeNames = Type.Array(Name('A type, alias or category, or the id of a custom entity.'), {
  maxItems: MAX_ITEMS,
  description: 'Hides these types and no others. An empty list counts as absent.',
});

const InlineRule = Closed({
  entity_type: Name('A type, alias or category, or the id of a custom entity.'),
  action: Type.Optional(OneOf(ACTIONS)),
  protection_level: Type.Optional(Type.Unsafe<1 | 2 | 3>({ type: 'integer', enum: [1, 2, 3] })),
  restore_mode: Type.Optional(OneOf(RESTORE_MODES)),
});

/** A policy that comes with a request, on top of the caller's default one. */
export const InlinePolicy = Type.Object({
  entities: Type.Optional(TypeNames),
  allow_list: Type.Optional(Type.Array(Type.String(), { maxItems: MAX_ITEMS })),
  threshold: Type.Optional(Type.Number({ minimum: 0, maximum: 1 })),
  rules: Type.Optional(Type.Array(InlineRule, { maxItems: MAX_ITEMS })),
});
export type InlinePolicy = Static<typeof InlinePolicy>;
