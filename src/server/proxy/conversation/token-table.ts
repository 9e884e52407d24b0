import type { Session } from '../../../engine/session/session';
import type { ProtectionJob } from '../../../engine/transform/protect';
import type { SafePart } from './safe-parts';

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
