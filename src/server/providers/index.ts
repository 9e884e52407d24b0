import { anthropic } from './anthropic';
import { openai } from './openai';

/** Where several are set up and `rag.provider` names none, the first answers. */
export const PROVIDERS = [openai, anthropic] as const;

export const PROVIDER_NAMES = PROVIDERS.map(({ name }) => name);
