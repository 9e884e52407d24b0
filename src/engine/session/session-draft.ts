import { findTokens } from '../tokens/find-tokens';
import type { Session, SessionAdditions } from './session';

/** Several additions to a session, each seeing those before it, to be stored as one. The session itself is only read. */
export class SessionDraft {
  /** The session with the additions so far. */
  readonly session: Session;

  constructor(private readonly base: Session) {
    this.session = base.fork(base.id);
  }

  add({ entries, reserved, links, language, formality }: SessionAdditions): void {
    this.session.apply({ entries, reserved, links, settings: { ...this.session.settings, language, formality } });
  }

  /** Token-shaped text in a later part must not take its meaning from an earlier part. Call it before `add`. */
  reserveTokensOf(texts: readonly { text: string }[]): void {
    const known = new Set(this.session.reserved);
    for (const { text } of texts) {
      for (const { id, form } of findTokens(text)) {
        if (form === 'code' || known.has(id) || this.base.entry(id)) continue;
        known.add(id);
        this.session.reserved.push(id);
      }
    }
  }

  get additions(): SessionAdditions {
    const { base, session } = this;
    return {
      entries: session.entries.slice(base.entries.length),
      reserved: session.reserved.slice(base.reserved.length),
      links: session.links.slice(base.links.length),
      language: session.settings.language,
      formality: session.settings.formality,
    };
  }
}
