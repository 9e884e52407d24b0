import { Type, type Static } from '@sinclair/typebox';
import type * as Undici from 'undici';
import { SettingsError, type Limits } from '../../../common';
import { Closed } from '../../../common/validation/schema';
import type { Provider } from '../provider';
import { upstreamFailed, upstreamFault, UpstreamReply } from './upstream-reply';

export const ProviderSettings = Closed({
  base_url: Type.String({ pattern: '^https?://[^\\s?#@]+$', description: 'As the official client takes it.' }),
  api_key: Type.Optional(Type.String({ minLength: 1, description: "Absent: the client's own key passes through." })),
});
export type ProviderSettings = Static<typeof ProviderSettings>;

export interface UpstreamRequest {
  /** Below the base URL, with any query. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Absent: a GET. */
  readonly json?: string;
  readonly signal?: AbortSignal;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a server with no provider is spared the library
const loadUndici = (): typeof Undici => require('undici') as typeof Undici;

/** One provider. A pool is tied to its origin, so neither a path nor the environment can send a call elsewhere. */
export class Upstream {
  private readonly pool: Undici.Pool;
  private readonly basePath: string;
  private readonly ownHeaders: Record<string, string>;

  constructor(
    readonly provider: Provider,
    readonly settings: ProviderSettings,
    private readonly limits: Limits,
  ) {
    const { name, key } = provider;
    if (!URL.canParse(settings.base_url)) throw new SettingsError(`llm.${name}.base_url is not a valid URL.`);
    const { origin, pathname } = new URL(settings.base_url);
    const { upstream_ms: timeout } = limits;
    this.pool = new (loadUndici().Pool)(origin, { headersTimeout: timeout, bodyTimeout: timeout });
    this.basePath = pathname.replace(/(?<!\/)\/+$/, '');
    this.ownHeaders = {
      'user-agent': 'coatcheck',
      'accept-encoding': 'identity',
      ...(settings.api_key !== undefined && { [key.header]: key.prefix + settings.api_key }),
    };
  }

  /** Gives the reply whatever its status, but never follows a redirect. */
  async send({ path, headers, json, signal }: UpstreamRequest): Promise<UpstreamReply> {
    const setting = `llm.${this.provider.name}.base_url`;
    const response = await this.pool
      .request({
        method: json === undefined ? 'GET' : 'POST',
        path: this.basePath + path,
        headers: { ...headers, ...this.ownHeaders, ...(json !== undefined && { 'content-type': 'application/json' }) },
        body: json,
        signal,
      })
      .catch((cause: unknown) => {
        throw upstreamFault(cause, `The provider at ${setting} cannot be reached`, this.limits.upstream_ms);
      });
    const reply = new UpstreamReply(response.statusCode, response.headers, response.body, this.limits);
    if (reply.status < 300 || reply.status >= 400) return reply;
    reply.discard();
    throw upstreamFailed(`The provider answered with a redirect, which is never followed. Check ${setting}.`);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
