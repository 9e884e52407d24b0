import type { Span } from '../../common';
import { expandText } from '../../common/yaml/variables';
import { DetectorFault } from '../detector';
import type { EndpointSpec } from '../entities/custom/entity-spec';
import { checkedSpans, CONTRACTS, type Contract } from './contracts';
import { fetchJson, type RemoteCall } from './fetch-json';

export type Connection = Pick<RemoteCall, 'url' | 'headers' | 'timeoutMs'>;

const DEFAULT_TIMEOUT_MS = 2000;
const MAX_REPLY_BYTES = 8 * 2 ** 20;
const BATCH_TEXTS = 256;
/** A longer text goes alone, and whole. */
const BATCH_LENGTH = 500_000;

export function connectionOf({ url, headers = {}, timeout_ms: timeoutMs }: EndpointSpec): Connection {
  const expand = (text: string): string => expandText(text, process.env);
  return {
    url: expand(url),
    headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, expand(value)])),
    timeoutMs: timeoutMs ?? DEFAULT_TIMEOUT_MS,
  };
}

function batchesOf(texts: Iterable<string>): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const text of texts) {
    length += text.length;
    if (length <= BATCH_LENGTH && batches.at(-1)!.length < BATCH_TEXTS) batches.at(-1)!.push(text);
    else {
      batches.push([text]);
      length = text.length;
    }
  }
  return batches;
}

/** A service of the operator's that finds the values of one entity. */
export class Endpoint {
  private readonly contract: Contract;
  private readonly connection: Connection;

  constructor(
    spec: EndpointSpec,
    private readonly id: string,
  ) {
    this.contract = CONTRACTS[spec.contract ?? 'spans'];
    this.connection = connectionOf(spec);
  }

  /** Gives the spans by text. Each distinct text is sent once, and a blank one never. */
  async find(texts: readonly string[], deadline: number): Promise<Map<string, Span[]>> {
    const { contract } = this;
    const found = new Map<string, Span[]>();
    const batches = batchesOf(new Set(texts.filter((text) => text.trim() !== '')));
    for (const batch of batches) {
      if (performance.now() > deadline) throw new DetectorFault('ran past limits.detection_ms');
      const call = { method: contract.method, body: contract.request(batch, this.id), maxReplyBytes: MAX_REPLY_BYTES };
      const lists = contract.lists(await fetchJson({ ...this.connection, ...call }), batch.length);
      if (lists) batch.forEach((text, i) => found.set(text, checkedSpans(lists[i], text, contract.quotes)));
      else batches.push(...batch.map((text) => [text]));
    }
    return found;
  }
}
