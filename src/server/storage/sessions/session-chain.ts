import type { Session, SessionChange, SessionSettings } from '../../../engine/session/session';
import { decodeChange, decodeSession } from '../../../engine/session/session-codec';
import { OPEN_SESSION_BYTES, openBytes } from '../../../engine/session/session-store';
import type { DataKey } from '../database';

const TAG_BYTES = 16;

/** The end of a chain: how many changes it has, and the authentication tag of the last. */
export interface ChainEnd {
  readonly length: number;
  readonly tag: string;
}

/** A decoded session, and how much of its chain it holds. */
export interface LiveSession {
  readonly session: Session;
  readonly end: ChainEnd;
  readonly bytes: number;
}

export const EMPTY_CHAIN: ChainEnd = { length: 0, tag: '' };

export const endAfter = ({ length }: ChainEnd, content: Buffer): ChainEnd => ({
  length: length + 1,
  tag: content.toString('base64', content.length - TAG_BYTES),
});

/** Applies changes that are known to be stored. `live` is used up: it shares its session with the result. */
export function advance(
  { session, bytes }: LiveSession,
  changes: readonly SessionChange[],
  end: ChainEnd,
): LiveSession {
  for (const change of changes) session.apply(change);
  return { session, end, bytes: changes.reduce((sum, change) => sum + openBytes(change), bytes) };
}

/**
 * Encrypts one session's rows. Each change is bound to the one before it, and the head to the last, so a row opens only
 * in its own place of its own history. That also shows whether a cached session is a beginning of what is stored.
 */
export class SessionChain {
  readonly idHash: Buffer;

  constructor(
    private readonly key: DataKey,
    private readonly tenant: string,
    private readonly id: string,
  ) {
    this.idHash = key.hash(['sessions', tenant, id]);
  }

  encryptChange(encoded: string, after: ChainEnd): Buffer {
    return this.key.encrypt(encoded, this.binding('session_changes', after));
  }

  encryptHead(settings: SessionSettings, end: ChainEnd): Buffer {
    return this.key.encrypt(JSON.stringify(settings), this.binding('sessions', end));
  }

  /** `contents` are the changes that follow `known`. Undefined, with `known` untouched, unless all of it fits together. */
  open(head: Buffer, contents: readonly Buffer[], known?: LiveSession): LiveSession | undefined {
    let end = known?.end ?? EMPTY_CHAIN;
    const texts: string[] = [];
    for (const content of contents) {
      const text = this.key.decrypt(content, this.binding('session_changes', end));
      if (text === undefined) return undefined;
      texts.push(text);
      end = endAfter(end, content);
    }
    const settings = this.key.decrypt(head, this.binding('sessions', end));
    if (settings === undefined) return undefined;
    const start = known ?? this.first(texts.shift()!, end);
    const live = advance(start, texts.map(decodeChange), end);
    live.session.settings = JSON.parse(settings) as SessionSettings;
    return live;
  }

  private first(encoded: string, end: ChainEnd): LiveSession {
    const session = decodeSession(encoded, this.tenant);
    return { session, end, bytes: OPEN_SESSION_BYTES + openBytes(session) };
  }

  private binding(table: string, { length, tag }: ChainEnd): string[] {
    return [table, this.tenant, this.id, String(length), tag];
  }
}
