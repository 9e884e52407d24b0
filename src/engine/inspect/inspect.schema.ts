import { Type, type Static } from '@sinclair/typebox';
import { Closed, Name, OneOf, SpanSchema } from '../../common/validation/schema';
import { ACTIONS } from '../policy/actions';
import { RESTORE_MODES } from '../policy/policy';
import { channelField, contextField, detectionFields, policyField, spanUnitField } from '../request-fields';

export const DetectRequest = Closed(
  {
    input: Type.String(),
    entity_types: Type.Optional(Type.Array(Name('A type, alias or category.'), { minItems: 1, maxItems: 1000 })),
    threshold: Type.Optional(Type.Number({ minimum: 0, maximum: 1, description: "The default is the policy's." })),
    ...detectionFields,
    ...policyField,
    ...spanUnitField,
  },
  { examples: [{ input: 'Contact Julia Schneider at julia@firma.de' }] },
);
export type DetectRequest = Static<typeof DetectRequest>;

export const DetectResponse = Type.Object({
  entities: Type.Array(
    Type.Object({
      type: Type.String(),
      value: Type.String(),
      span: SpanSchema,
      confidence: Type.Number(),
      detector: Type.String(),
    }),
  ),
  stats: Type.Object({ detection_time_ms: Type.Number(), detectors_used: Type.Array(Type.String()) }),
});
export type DetectResponse = Static<typeof DetectResponse>;

export const EvaluateRequest = Closed(
  {
    ...policyField,
    entities: Type.Optional(
      Type.Array(
        Closed({
          type: Name('A type or alias.'),
          value: Type.Optional(Type.String()),
          // So that the entities of /v1/detect can be passed on as they are.
          span: Type.Optional(SpanSchema),
          confidence: Type.Optional(Type.Number()),
          detector: Type.Optional(Type.String()),
        }),
        { maxItems: 10_000 },
      ),
    ),
    input: Type.Optional(Type.String({ description: 'In place of `entities`: text to detect them in.' })),
    ...detectionFields,
    ...contextField,
    ...channelField,
    ...spanUnitField,
  },
  { examples: [{ policy: 'strict-pii', entities: [{ type: 'person', value: 'Julia Schneider' }] }] },
);
export type EvaluateRequest = Static<typeof EvaluateRequest>;

export const EvaluateResponse = Type.Object({
  decisions: Type.Array(
    Type.Object({
      entity_type: Type.String(),
      action: OneOf(ACTIONS),
      protection_level: Type.Integer(),
      rule_matched: Type.String(),
      restore_mode: OneOf(RESTORE_MODES),
      reason: Type.String(),
      span: Type.Optional(SpanSchema),
    }),
  ),
  policy_version: Type.String(),
});
export type EvaluateResponse = Static<typeof EvaluateResponse>;
