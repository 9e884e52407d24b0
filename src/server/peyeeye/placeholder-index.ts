import type { Session, SessionEntry } from '../../engine/session/session';

/** How the dialect marks its items in a session's `reserved`. No token id starts with either. */
export const TYPED = '=';
export const NUMBER = '#';

const indexes = new WeakMap<Session, PlaceholderIndex>();

/** What a session's placeholders mean. It takes in only what was added since its last use. */
export class PlaceholderIndex {
  /** Null for a placeholder that stands for several values. */
  readonly issued = new Map<string, SessionEntry | null>();
  /** Text in the shape of a placeholder that must never have a meaning. */
  readonly typed = new Set<string>();
  /** Numbers that were visible in the session's texts: see `PlaceholderIssuer`. */
  readonly numbers = new Set<number>();
  highestNumber = 0;
  private entryCount = 0;
  private reservedCount = 0;

  static of(session: Session): PlaceholderIndex {
    let index = indexes.get(session);
    if (!index) indexes.set(session, (index = new PlaceholderIndex()));
    return index.catchUp(session);
  }

  resolve(placeholder: string): SessionEntry | undefined {
    return this.typed.has(placeholder) ? undefined : (this.issued.get(placeholder) ?? undefined);
  }

  private catchUp({ entries, reserved }: Session): this {
    for (const entry of entries.slice(this.entryCount)) {
      this.issued.set(entry.placeholder!, this.issued.has(entry.placeholder!) ? null : entry);
    }
    for (const item of reserved.slice(this.reservedCount)) {
      if (item.startsWith(TYPED)) this.typed.add(item.slice(1));
      if (!item.startsWith(NUMBER)) continue;
      this.numbers.add(Number(item.slice(1)));
      this.highestNumber = Math.max(this.highestNumber, Number(item.slice(1)));
    }
    this.entryCount = entries.length;
    this.reservedCount = reserved.length;
    return this;
  }
}
