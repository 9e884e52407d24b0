import { inducePattern } from './induce';

export interface EndpointSpec {
  readonly url: string;
  readonly contract?: 'spans' | 'protecto';
  readonly headers?: Readonly<Record<string, string>>;
  readonly timeout_ms?: number;
}

/** A custom entity as it is written in a policy, or stored for a tenant. */
export interface CustomEntitySpec {
  /** In any letter case. */
  readonly id: string;
  readonly description?: string;
  readonly enabled?: boolean;
  readonly pattern?: string;
  readonly value_group?: number;
  readonly values?: readonly string[];
  readonly context_words?: readonly string[];
  readonly confidence?: number;
  readonly confidence_floor?: number;
  readonly validator?: string;
  readonly id_prefix?: string;
  readonly examples?: readonly string[];
  readonly near_misses?: readonly string[];
  readonly restore?: { readonly formatted?: string; readonly abstract?: string };
  readonly endpoint?: EndpointSpec;
  readonly known_values_url?: string;
}

export interface EntityProblem {
  /** Such as `pattern`, `examples[2]` or `endpoint.url`. */
  readonly field: string;
  readonly message: string;
}

/** An entity that has nothing but examples gets its pattern from them. */
export function withPattern(spec: CustomEntitySpec): CustomEntitySpec {
  const { pattern, values, endpoint, examples } = spec;
  if (pattern !== undefined || values || endpoint || !examples?.length) return spec;
  return { ...spec, pattern: inducePattern(examples) };
}
