import type { Session } from '../../../engine/session/session';
import { protect, type ProtectionJob } from '../../../engine/transform/protect';
import type { TransformCall, Transformer } from '../../../engine/transform/transformer';
import { digest } from './digest';
import { safePartOf, type SafePart } from './safe-parts';
import type { Bookmark, TokenTable } from './token-table';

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
