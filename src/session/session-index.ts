import { KnownValues } from '../detection/repeats/known-values';
import type { TypeRegistry } from '../entities/type-registry';
import { parseTokenId } from '../tokens/token';
import { SameAsIndex } from './same-as-index';
import type { OwnerLink, Session, SessionEntry } from './session';

export type Spelling = Pick<SessionEntry, 'value' | 'number' | 'escaped'>;

/** Equal for two values exactly when one token can give both back. */
export const spellingKey = ({ value, number, escaped }: Spelling): string =>
  number ? `n${value}` : escaped ? `e${escaped.depth}${escaped.text}` : `t${value}`;

export const linkKey = ([value, person]: OwnerLink): string => `${value} ${person}`;

const indexes = new WeakMap<Session, SessionIndex>();

/** The look-ups into a session. It takes in only what was added since its last use, so late turns stay cheap. */
export class SessionIndex {
  readonly bySpelling = new Map<string, SessionEntry>();
  readonly lastNumbers = new Map<string, number>();
  readonly reserved = new Set<string>();
  readonly links = new Set<string>();
  readonly sameAs = new SameAsIndex();
  readonly values = new KnownValues();
  private entryCount = 0;

  static of(session: Session, types: TypeRegistry): SessionIndex {
    if (session.size === 0) return EMPTY;
    let index = indexes.get(session);
    if (!index) indexes.set(session, (index = new SessionIndex()));
    return index.catchUp(session, types);
  }

  private catchUp({ entries, reserved, links }: Session, types: TypeRegistry): this {
    for (const entry of entries.slice(this.entryCount)) {
      const { prefix, number } = parseTokenId(entry.id);
      this.lastNumbers.set(prefix, number);
      this.bySpelling.set(spellingKey(entry), entry);
      const type = types.get(entry.type);
      if (!type) continue;
      this.sameAs.add(entry, type);
      this.values.add(entry.value, type);
    }
    this.entryCount = entries.length;
    for (const id of reserved.slice(this.reserved.size)) this.reserved.add(id);
    for (const link of links.slice(this.links.size)) this.links.add(linkKey(link));
    return this;
  }
}

const EMPTY = new SessionIndex();
