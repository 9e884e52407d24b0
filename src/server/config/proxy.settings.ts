import { Type, type Static } from '@sinclair/typebox';
import { Closed, OneOf } from '../../common/validation/schema';

export const ProxySettings = Closed({
  images: Type.Optional(OneOf(['refuse', 'redact', 'pass'])),
  other_content: Type.Optional(OneOf(['refuse', 'pass'], { description: 'Audio, file ids and unknown blocks.' })),
  instruction: Type.Optional(Type.Boolean({ description: 'Tells the model to keep tokens as they are.' })),
  hints: Type.Optional(Type.Boolean({ description: 'Adds entity_context after the last message.' })),
  ttl_seconds: Type.Optional(
    Type.Integer({ minimum: 1, description: 'How long conversations are remembered. Absent: session.ttl_seconds.' }),
  ),
});
export type ProxySettings = Static<typeof ProxySettings>;
