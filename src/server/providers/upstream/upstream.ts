import type * as Undici from 'undici';
import type { Limits } from '../../../common/limits';
import type { ProviderSettings } from '../llm.settings';
import { keyHeader, type ProviderName } from '../provider';
import { upstreamFailed, upstreamFault } from './upstream-errors';
import { UpstreamReply } from './upstream-reply';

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
    private readonly provider: ProviderName,
    readonly settings: ProviderSettings,
    private readonly limits: Limits,
  ) {
    const { origin, pathname } = new URL(settings.base_url);
    const { upstream_ms: timeout } = limits;
    this.pool = new (loadUndici().Pool)(origin, { headersTimeout: timeout, bodyTimeout: timeout });
    this.basePath = pathname.replace(/(?<!\/)\/+$/, '');
    this.ownHeaders = {
      'user-agent': 'coatcheck',
      'accept-encoding': 'identity',
      ...(settings.api_key !== undefined && keyHeader(provider, settings.api_key)),
    };
  }

  /** Gives the reply whatever its status, but never follows a redirect. */
  async send({ path, headers, json, signal }: UpstreamRequest): Promise<UpstreamReply> {
    const setting = `llm.${this.provider}.base_url`;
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
