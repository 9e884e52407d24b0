import { Type, type Static } from '@sinclair/typebox';
import { Name } from '../../common/validation/schema';
import { InlinePolicy, TypeNames } from '../../engine/policy/inline';
import { RehydrateOptions } from '../../engine/rehydrate/rehydrate.schema';

const Texts = Type.Unsafe<string | string[]>({ type: ['string', 'array'], items: { type: 'string' } });

const RedactOptions = Type.Object({
  locale: Type.Optional(Name('Such as `de-AT`, or `auto`.')),
  policy: Type.Optional(
    Type.Unsafe<string | object>({
      type: ['string', 'object'],
      description: `A name, or an inline policy with ${Object.keys(InlinePolicy.properties).join(', ')}.`,
    }),
  ),
  session: Type.Optional(Type.String({ description: '`ses_…` or `skey_…` to go on, or `stateless`.' })),
  entities: Type.Optional(TypeNames),
  placeholder: Type.Optional(Name('With `{TYPE}`, `{N}` and `{HASH}`. The default is `[{TYPE}_{N}]`.')),
});
export type RedactOptions = Static<typeof RedactOptions>;

export const RedactRequest = Type.Object(
  { text: Texts, ...RedactOptions.properties },
  { examples: [{ text: 'Contact Julia Schneider at julia@firma.de' }] },
);

export const RedactStreamRequest = Type.Object({ chunks: Type.Array(Type.String()), ...RedactOptions.properties });

export const RedactResponse = Type.Object({
  redacted: Texts,
  text: Texts,
  session: Type.String(),
  rehydration_key: Type.Optional(Type.String({ description: 'Only if the session is stateless.' })),
  entities: Type.Array(
    Type.Object({
      token: Type.String(),
      type: Type.String(),
      span: Type.Array(Type.Integer(), { minItems: 2, maxItems: 2, description: 'Half-open, in code points.' }),
      confidence: Type.Number(),
      index: Type.Optional(Type.Integer({ description: 'For a list: the item that the span is in.' })),
    }),
  ),
  latency_ms: Type.Integer(),
  expires_at: Type.Optional(Type.String({ format: 'date-time' })),
});
export type RedactResponse = Static<typeof RedactResponse>;

export const RestoreRequest = Type.Object({
  text: Type.String(),
  session: Type.String({ description: '`ses_…` or `skey_…`.' }),
  // The dialect has only `strict`. To ignore the other two would restore more than the caller asked for.
  ...Type.Pick(RehydrateOptions, ['strict', 'output_channel', 'restore_mode']).properties,
});

export const RestoreResponse = Type.Object({
  text: Type.String(),
  replaced: Type.Integer(),
  unknown: Type.Array(Type.String()),
  latency_ms: Type.Integer(),
});
export type RestoreResponse = Static<typeof RestoreResponse>;

export const SessionInfo = Type.Object({
  id: Type.String(),
  locale: Type.String(),
  policy: Type.String(),
  chars_processed: Type.Integer(),
  entities_detected: Type.Integer(),
  created_at: Type.String({ format: 'date-time' }),
  expires_at: Type.String({ format: 'date-time' }),
  expired: Type.Boolean({ description: 'Always false: an expired session is a 404.' }),
});
export type SessionInfo = Static<typeof SessionInfo>;
