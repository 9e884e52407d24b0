import { LRUCache } from 'lru-cache';
import { createHash } from 'node:crypto';
import type { SplitText } from '../../../common/text/pieces';
import type { RequestPart } from '../../providers/endpoint';

export interface ReadPart extends Pick<RequestPart, 'byModel' | 'untrusted'> {
  readonly source: SplitText;
}

/** The parts of a request as the client sent them. */
export class History {
  /** For each message, what stands for the text of the request up to its end. Other fields have none. */
  readonly fingerprints: readonly (string | undefined)[];

  constructor(
    readonly parts: readonly ReadPart[],
    scope: string,
  ) {
    const hash = createHash('sha256').update(scope);
    this.fingerprints = parts.map(({ source, byModel, untrusted }) => {
      // Only the text, since clients move cache marks from one message to the next.
      for (const { text } of source.pieces) hash.update(`${text.length} `).update(text);
      return byModel || untrusted ? hash.copy().digest('base64') : undefined;
    });
  }

  /** Of the request up to the end of its last message. */
  get fingerprint(): string {
    return this.fingerprints.findLast((each) => each !== undefined) ?? '';
  }
}

/** A search renews the notes that it finds, so a conversation is searched whole this often while they last. */
const SEARCHES_PER_TTL = 10;
const MAX_HISTORIES = 50_000;

/** The histories that this process has lately searched and sent. */
export class SentHistories {
  /** By fingerprint: when the oldest of their parts was searched. */
  private readonly searchedAt = new LRUCache<string, number>({ max: MAX_HISTORIES });

  constructor(private readonly ttlSeconds: number) {}

  /** How many parts need no search, as the provider has just got and answered them, and the history goes on from there. */
  unchangedParts(history: History): number {
    if (this.searchedAt.has(history.fingerprint)) return 0;
    const oldest = Date.now() - (this.ttlSeconds * 1000) / SEARCHES_PER_TTL;
    return Math.max(
      0,
      history.parts.findLastIndex(({ byModel }, i) => byModel && this.timeOf(history, i) > oldest),
    );
  }

  add(history: History, unchangedParts: number): void {
    this.searchedAt.set(history.fingerprint, unchangedParts > 0 ? this.timeOf(history, unchangedParts) : Date.now());
  }

  /** Of the history's first `parts`. */
  private timeOf({ fingerprints }: History, parts: number): number {
    const fingerprint = fingerprints[parts - 1];
    return (fingerprint === undefined ? undefined : this.searchedAt.get(fingerprint)) ?? -Infinity;
  }
}
