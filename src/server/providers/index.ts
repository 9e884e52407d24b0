import { ANTHROPIC_ENDPOINTS } from './anthropic';
import type { Endpoint } from './endpoint';
import { OPENAI_ENDPOINTS } from './openai';
import type { ProviderName } from './provider';

/** Where one provider's API is served. All other paths are below `base`, here and at the provider's `base_url`. */
export interface Mount {
  readonly provider: ProviderName;
  readonly base: string;
  readonly endpoints: Readonly<Record<string, Endpoint>>;
  readonly models: string;
}

export const MOUNTS: readonly Mount[] = [
  { provider: 'openai', base: '/proxy/openai/v1', endpoints: OPENAI_ENDPOINTS, models: '/models' },
  { provider: 'anthropic', base: '/proxy/anthropic', endpoints: ANTHROPIC_ENDPOINTS, models: '/v1/models' },
];

/** Also for a path that is not served, such as one that lacks its `/v1`. */
export const mountOf = (url: string): Mount | undefined =>
  MOUNTS.find(({ provider }) => url.startsWith(`/proxy/${provider}`));
