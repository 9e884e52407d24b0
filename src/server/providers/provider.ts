export type ProviderName = 'openai' | 'anthropic';

/** How each provider takes its key. */
export const keyHeader = (provider: ProviderName, key: string): Record<string, string> =>
  provider === 'openai' ? { authorization: `Bearer ${key}` } : { 'x-api-key': key };
