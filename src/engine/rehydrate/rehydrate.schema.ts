import { Type, type Static } from '@sinclair/typebox';
import { Closed, MapOf, OneOf, PathSchema, SpanSchema } from '../../common/validation/schema';
import { RESTORE_MODES } from '../policy/policy';
import { channelField, policyField, sessionFields, spanUnitField } from '../request-fields';

/** All that a rehydrate takes besides the model's output. */
export const RehydrateOptions = Closed({
  ...sessionFields,
  ...policyField,
  ...channelField,
  restore_mode: Type.Optional(
    OneOf(RESTORE_MODES, { description: "Applies where it is no looser than the policy's." }),
  ),
  restore_overrides: Type.Optional(MapOf(OneOf(RESTORE_MODES), { description: 'The same, by token id.' })),
  strict: Type.Optional(Type.Boolean({ description: 'Fail if a token stays unresolved.' })),
  ...spanUnitField,
});
export type RehydrateOptions = Static<typeof RehydrateOptions>;

export const RehydrateRequest = Closed({
  output: Type.Optional(Type.String({ description: "The model's text. Give this or `output_json`." })),
  output_json: Type.Optional(Type.Unknown()),
  ...RehydrateOptions.properties,
});

export const RehydrateResponse = Type.Object({
  restored_text: Type.String(),
  restored_json: Type.Optional(Type.Unknown()),
  tokens_resolved: Type.Integer({ description: 'Occurrences.' }),
  tokens_unresolved: Type.Array(Type.String(), { description: 'Each once, as written.' }),
  tokens_repaired: Type.Integer(),
  tokens_revoked: Type.Integer({ description: 'Occurrences that became [DELETED]. They count as resolved too.' }),
  guard: Type.Object({
    triggers: Type.Array(
      Type.Object({
        type: Type.String(),
        action: OneOf(['warn', 'mask']),
        span: SpanSchema,
        path: Type.Optional(PathSchema),
      }),
    ),
  }),
  stats: Type.Object({ rehydrate_time_ms: Type.Number() }),
});
export type RehydrateResponse = Static<typeof RehydrateResponse>;
