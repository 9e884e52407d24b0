import { Type, type Static } from '@sinclair/typebox';
import { Closed } from '../../common/validation/schema';

const Provider = Closed({
  base_url: Type.String({ pattern: '^https?://[^\\s?#@]+$', description: 'As the official client takes it.' }),
  api_key: Type.Optional(Type.String({ minLength: 1, description: "Absent: the client's own key passes through." })),
});
export type ProviderSettings = Static<typeof Provider>;

export const LlmSettings = Closed({ openai: Type.Optional(Provider), anthropic: Type.Optional(Provider) });
export type LlmSettings = Static<typeof LlmSettings>;
