import { Type } from '@sinclair/typebox';
import { SPAN_UNITS } from '../text/offsets';
import { Name, OneOf } from './schema';

const { Optional } = Type;

export const policyField = { policy: Optional(Name('The name of a policy.')) };

export const spanUnitField = {
  span_unit: Optional(OneOf(SPAN_UNITS, { description: 'What spans count. The default is code points.' })),
};

export const sessionFields = {
  session_id: Optional(Type.String({ description: 'Works alone while the store holds the session.' })),
  session_state: Optional(Type.String({ description: 'The sealed session, from the latest transform.' })),
};

export const detectionFields = {
  language: Optional(Name('Such as `de`. Detected if absent.')),
  locale: Optional(Name("Such as `de-AT` or `AT`. Favours that country's formats.")),
  detectors: Optional(Type.Array(Name('A detector id.'), { minItems: 1, maxItems: 1000 })),
};

export const contextField = {
  context: Optional(
    Type.Object(
      {
        destination: Optional(Type.String()),
        provider: Optional(Type.String()),
        model: Optional(Type.String()),
        max_tokens: Optional(Type.Integer({ minimum: 0 })),
      },
      { description: "What a policy's conditions can test." },
    ),
  ),
};

export const channelField = {
  output_channel: Optional(Name('Where the text goes. The default is `user_output`.')),
};
