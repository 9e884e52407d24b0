import { Type, type Static } from '@sinclair/typebox';
import { Closed, MapOf, OneOf, PathSchema, SpanSchema } from '../../common/validation/schema';
import { ViolationTypes } from '../input-guard/input-guard.schema';
import { ACTIONS } from '../policy/actions';
import { RESTORE_MODES } from '../policy/policy';
import { contextField, detectionFields, policyField, sessionFields, spanUnitField } from '../request-fields';
import { SESSION_MODES } from '../session/session';

/** All that a transform takes besides its input. */
export const TransformOptions = Closed({
  ...policyField,
  ...sessionFields,
  session_mode: Type.Optional(
    OneOf(SESSION_MODES, { description: "The default is the session's mode so far, else `both`." }),
  ),
  ttl_seconds: Type.Optional(Type.Integer({ minimum: 1, description: 'How long the session lasts from now.' })),
  ...detectionFields,
  protection_overrides: Type.Optional(
    MapOf(OneOf(ACTIONS), { description: 'By type. They can only tighten the policy.' }),
  ),
  ...contextField,
  ...spanUnitField,
});
export type TransformOptions = Static<typeof TransformOptions>;

export const Messages = Type.Array(
  Type.Object(
    { role: Type.String(), content: Type.Optional(Type.Unsafe<unknown>({ type: ['string', 'array', 'null'] })) },
    { additionalProperties: true },
  ),
  { description: 'Chat messages in the OpenAI format.' },
);

export const TransformRequest = Closed(
  {
    input: Type.Optional(Type.String({ description: 'Text. Give exactly one of the three inputs.' })),
    input_json: Type.Optional(Type.Unknown({ description: 'Any JSON. Its keys are evidence of what the values are.' })),
    input_messages: Type.Optional(Messages),
    input_type: Type.Optional(
      OneOf(['text', 'json', 'messages', 'chat', 'chat_messages'], {
        description: 'Follows from the input field. With `input`, it says that the text is JSON or a list of messages.',
      }),
    ),
    ...TransformOptions.properties,
  },
  { examples: [{ input: 'Contact Julia Schneider at julia@firma.de' }] },
);
export type TransformRequest = Static<typeof TransformRequest>;

const Gender = Type.Optional(OneOf(['female', 'male']));

export const EntityContext = Type.Object({
  token: Type.String(),
  type: Type.String(),
  gender: Gender,
  formality: Type.Optional(OneOf(['formal', 'informal'])),
  language: Type.Optional(Type.String()),
  same_as: Type.Optional(Type.String({ description: 'The token that this is another spelling of.' })),
  belongs_to: Type.Optional(Type.String({ description: 'The token of the person whose value this is.' })),
});
export type EntityContext = Static<typeof EntityContext>;

export const TransformedEntity = Type.Object({
  token: Type.Optional(Type.String({ description: 'Absent unless the action is `tokenize`.' })),
  type: Type.String(),
  protection_level: Type.Integer(),
  action: OneOf(ACTIONS),
  action_applied: OneOf([...new Set([...RESTORE_MODES, ...ACTIONS])]),
  rule_matched: Type.String(),
  confidence: Type.Number(),
  detector: Type.String({ description: '`session` for a repeat of a known value.' }),
  metadata: Type.Object({ gender: Gender }),
  span: SpanSchema,
  path: Type.Optional(PathSchema),
});
export type TransformedEntity = Static<typeof TransformedEntity>;

export const SessionFields = Type.Object({
  session_id: Type.String(),
  session_state: Type.Optional(Type.String({ description: 'Absent when the session is `stored`.' })),
  session_mode: OneOf(SESSION_MODES),
  expires_at: Type.String({ format: 'date-time' }),
});
export type SessionFields = Static<typeof SessionFields>;

export const TransformResult = Type.Object({
  safe_text: Type.String(),
  safe_json: Type.Optional(Type.Unknown()),
  safe_messages: Type.Optional(Messages),
  entity_context: Type.Array(EntityContext),
  instructions: Type.String({ description: 'For the system prompt. Empty when there are no tokens.' }),
  entities: Type.Array(TransformedEntity),
  input_guard: Type.Optional(
    Type.Object({ violation_types: ViolationTypes }, { description: "There when the policy's input guard warns." }),
  ),
  stats: Type.Object({
    entities_detected: Type.Integer(),
    entities_transformed: Type.Integer(),
    entities_blocked: Type.Integer(),
    detection_time_ms: Type.Number(),
    transform_time_ms: Type.Number(),
  }),
});
export type TransformResult = Static<typeof TransformResult>;

export const TransformResponse = Type.Composite([TransformResult, SessionFields]);
export type TransformResponse = Static<typeof TransformResponse>;
