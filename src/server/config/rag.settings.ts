import { Type, type Static } from '@sinclair/typebox';
import { Closed, OneOf } from '../../common/validation/schema';
import { PROVIDER_NAMES } from '../providers';

export const RagSettings = Closed({
  model: Type.Optional(Type.String({ minLength: 1, description: 'The model that answers questions.' })),
  provider: Type.Optional(OneOf(PROVIDER_NAMES, { description: 'Which entry of `llm` serves it.' })),
  embeddings: Type.Optional(OneOf(['none', 'local', 'openai'], { description: 'The default is none.' })),
  embedding_model: Type.Optional(
    Type.String({ minLength: 1, description: "A name on Hugging Face for `local`, the provider's for `openai`." }),
  ),
});
export type RagSettings = Static<typeof RagSettings>;
