import type { EndpointSpec } from '../entities/custom/entity-spec';
import { ValueList } from '../entities/custom/value-list';
import { fieldOf, offContract } from './contracts';
import { connectionOf, type Connection } from './endpoint';
import { fetchJson } from './fetch-json';

const MAX_REPLY_BYTES = 32 * 2 ** 20;
const MAX_AGE_MS = 300_000;
/** A find that the list lacks stays visible, so that verdict needs a recent list. */
const MAX_AGE_TO_DENY_MS = 5000;

function valuesIn(reply: unknown): string[] {
  const data = fieldOf(reply, 'data') ?? reply;
  const list = Array.isArray(data) ? data : fieldOf(data, 'values');
  const isValue = (value: unknown): boolean => typeof value === 'string' || Number.isSafeInteger(value);
  if (!Array.isArray(list) || !list.every(isValue)) throw offContract();
  return list.map(String);
}

/** The list behind `known_values_url`. */
export class ConfirmedValues {
  private readonly connection: Connection;
  private cached?: { readonly list: ValueList; readonly at: number };
  private loading?: Promise<ValueList>;

  constructor(url: string, endpoint?: EndpointSpec) {
    const own = connectionOf({ url, timeout_ms: endpoint?.timeout_ms });
    const other = endpoint && connectionOf(endpoint);
    // The endpoint's credentials go to no other host.
    const isSameHost = other && new URL(other.url).origin === new URL(own.url).origin;
    this.connection = isSameHost ? { ...other, url: own.url } : own;
  }

  /** A list that is recent enough to judge these finds. */
  async listFor(values: readonly string[]): Promise<ValueList> {
    if (this.cached) {
      const { list, at } = this.cached;
      const maxAge = values.every((value) => list.has(value)) ? MAX_AGE_MS : MAX_AGE_TO_DENY_MS;
      if (performance.now() - at < maxAge) return list;
    }
    return (this.loading ??= this.load().finally(() => (this.loading = undefined)));
  }

  private async load(): Promise<ValueList> {
    const reply = await fetchJson({ ...this.connection, method: 'GET', maxReplyBytes: MAX_REPLY_BYTES });
    this.cached = { list: ValueList.of(valuesIn(reply)), at: performance.now() };
    return this.cached.list;
  }
}
