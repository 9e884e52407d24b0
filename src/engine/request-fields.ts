import { Type } from '@sinclair/typebox';
import { SPAN_UNITS } from '../common/text/offsets';
import { Name, OneOf } from '../common/validation/schema';

export const policyField = { policy: Type.Optional(Name('The name of a policy.')) };

export const spanUnitField = {
  span_unit: Type.Optional(OneOf(SPAN_UNITS, { description: 'What spans count. The default is code points.' })),
};

export const sessionFields = {
  session_id: Type.Optional(Type.String({ description: 'Works alone while the store holds the session.' })),
  session_state: Type.Optional(Type.String({ description: 'The sealed session, from the latest transform.' })),
};

export const detectionFields = {
  language: Type.Optional(Name('Such as `de`. Detected if absent.')),
  locale: Type.Optional(Name("Such as `de-AT` or `AT`. Favours that country's formats.")),
  detectors: Type.Optional(Type.Array(Name('A detector id.'), { minItems: 1, maxItems: 1000 })),
};

export const contextField = {
  context: Type.Optional(
    Type.Object(
      {
        destination: Type.Optional(Type.String()),
        provider: Type.Optional(Type.String()),
        model: Type.Optional(Type.String()),
        max_tokens: Type.Optional(Type.Integer({ minimum: 0 })),
      },
      { description: "What a policy's conditions can test." },
    ),
  ),
};

export const channelField = {
  output_channel: Type.Optional(Name('Where the text goes. The default is `user_output`.')),
};
