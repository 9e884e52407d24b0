import { isRecord } from '../../common/validation/request-checker';
import type { Endpoint } from './endpoint';

/** Safe text only. */
export interface Prompt {
  readonly system: string;
  readonly user: string;
}

/** All that Coatcheck knows of one LLM provider. Paths are below `mount` here, and below `base_url` at the provider. */
export interface Provider<Name extends string = string> {
  /** Names its settings (`llm.<name>`, `COATCHECK_<NAME>_BASE_URL`) and its routes (`/proxy/<name>`). */
  readonly name: Name;
  /** What its clients take as their base URL. */
  readonly mount: `/proxy/${Name}${string}`;
  /** By path, each with an example of a request. */
  readonly endpoints: Readonly<Record<string, Endpoint & { readonly example: object }>>;
  readonly modelsPath: string;
  /** The header that carries its API key, and what stands before the key. */
  readonly key: { readonly header: string; readonly prefix: string };
  /** The headers that may pass through the proxy. All others are dropped. */
  readonly requestHeaders: readonly string[];
  readonly responseHeaders: RegExp;
  /** A query is not scanned, so each parameter has a form that leaves no room for prose. */
  readonly query: Readonly<Record<string, RegExp>>;
  /** One question and its answer, for RAG. */
  readonly chat: {
    readonly path: string;
    readonly headers?: Record<string, string>;
    request(prompt: Prompt): object;
    /** Text, or a list of parts. */
    contentOf(response: unknown): unknown;
  };
  /** The shape in which its clients expect an error. */
  errorBody(error: { status: number; message: string; code: string }, requestId?: string): object;
}

export const MODEL_ID = /^\w[\w.:+-]{0,199}(?:\/\w[\w.:+-]{0,199}){0,5}$/;
export const EXAMPLE_TEXT = 'Contact Julia Schneider at julia@firma.de';
export const EXAMPLE_CHAT = { model: '<model>', messages: [{ role: 'user', content: EXAMPLE_TEXT }] };

const ERROR_TYPES: Readonly<Record<number, string>> = {
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
  504: 'timeout_error',
};

/** The name that OpenAI and Anthropic both give to errors of this status. */
export const errorType = (status: number): string =>
  ERROR_TYPES[status] ?? (status < 500 ? 'invalid_request_error' : 'api_error');

export const fieldIn = (value: unknown, name: string): unknown => (isRecord(value) ? value[name] : undefined);

export const baseUrlVariable = ({ name }: Provider): string => `COATCHECK_${name.toUpperCase()}_BASE_URL`;
