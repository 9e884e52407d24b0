import { tooLarge } from '../../../common/errors';
import type { Session } from '../../../engine/session/session';
import { encodeSession } from '../../../engine/session/session-codec';
import { protect, type ProtectionJob } from '../../../engine/transform/protect';
import type { TransformCall, Transformer } from '../../../engine/transform/transformer';
import { digest } from './digest';
import { safePartOf, type SafePart } from './safe-parts';
import type { Bookmark, TokenTable } from './token-table';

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
