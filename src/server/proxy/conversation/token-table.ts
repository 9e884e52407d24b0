import { tooLarge } from '../../../common';
import type { Session } from '../../../engine/session/session';
import { encodeSession } from '../../../engine/session/session-codec';
import { protect, type ProtectionJob } from '../../../engine/transform/protect';
import type { TransformCall, Transformer } from '../../../engine/transform/transformer';
import { digest } from './memory';
import { safePartOf, type SafePart } from './safe-parts';

/** Where the tokens of a conversation live. */
export interface TokenTable {
  readonly session: Session;
  /** The same for two requests only if all tokens so far mean the same in both. */
  readonly meanings: string;
  /** The same for two requests only if their next part, given the same text, must come out the same. */
  readonly position: string;
  /** Whether a part's result depends on more than the parts before it, and so has to be stored to stay the same. */
  readonly isShared: boolean;

  protect(job: ProtectionJob): Promise<SafePart>;
  /** Moves past a part, whether it was protected now or in an earlier request. */
  advance(part: SafePart): void;
  /** Call it after the last part. */
  settle(): Promise<void>;
  /** All that is needed to go on from here in a request that does not repeat the parts. */
  bookmark(): Bookmark;
}

export type Bookmark = { readonly sessionId: string } | { readonly encodedSession: string; readonly meanings: string };

/**
 * For a conversation with no name. Each request builds its own session from its own messages, in order. The same
 * history therefore gets the same tokens on any node, and two conversations that begin alike share nothing after that.
 */
export class ReplayedTable implements TokenTable {
  readonly isShared = false;

  constructor(
    private readonly transformer: Transformer,
    private readonly call: TransformCall,
    private readonly maxValues: number,
    readonly session: Session,
    public meanings = '',
  ) {}

  get position(): string {
    const { language, formality } = this.session.settings;
    return [this.meanings, language, formality].join();
  }

  protect(job: ProtectionJob): Promise<SafePart> {
    const protection = protect(job, this.session);
    this.transformer.report(this.call, protection, this.session.id);
    return Promise.resolve({ ...safePartOf(protection), additions: protection.additions });
  }

  advance({ additions }: SafePart): void {
    const { entries, reserved, links, language, formality } = additions!;
    const { session } = this;
    const { settings } = session;
    const tone = { language: language ?? settings.language, formality: formality ?? settings.formality };
    session.apply({ entries, reserved, links, settings: { ...settings, ...tone } });
    if (session.size > this.maxValues)
      throw tooLarge('The number of values in the session', 'session_values', this.maxValues);
    if (entries.length + reserved.length > 0) this.meanings = digest(this.meanings, entries, reserved);
  }

  settle(): Promise<void> {
    return Promise.resolve();
  }

  bookmark(): Bookmark {
    return { encodedSession: encodeSession(this.session), meanings: this.meanings };
  }
}

/** For a named conversation. Its tokens keep their meaning even when the client drops or rewrites its history. */
export class StoredTable implements TokenTable {
  readonly isShared = true;
  readonly meanings: string;
  position: string;

  /** `call` has a stored session open. */
  constructor(
    private readonly transformer: Transformer,
    private call: TransformCall,
  ) {
    this.meanings = this.position = this.session.id;
  }

  get session(): Session {
    return this.call.opened!.session;
  }

  async protect(job: ProtectionJob): Promise<SafePart> {
    const { protection } = await this.transformer.commit(this.call, (latest) => protect(job, latest));
    return safePartOf(protection);
  }

  advance({ json }: SafePart): void {
    // Clients move `cache_control` from one message to the next, which changes nothing that the model reads.
    this.position = digest(this.position, json.replace(/,?"cache_control":\{[^{}]*\},?/g, ''));
  }

  /** Reads the session again: the store may have handed out a copy, which lacks what this request added. */
  async settle(): Promise<void> {
    this.call = await this.transformer.begin(this.call.caller, this.call.options);
  }

  bookmark(): Bookmark {
    return { sessionId: this.session.id };
  }
}
