import type { TypeRegistry } from '../../detection/entities/type-registry';
import { KnownValues } from '../../detection/repeats/known-values';
import { parseTokenId } from '../tokens/token';
import { SameAsIndex } from './same-as-index';
import type { OwnerLink, Session, SessionContent, SessionEntry } from './session';

export type Spelling = Pick<SessionEntry, 'value' | 'number' | 'escaped'>;

/** Equal for two values exactly when one token can give both back. */
export const spellingKey = ({ value, number, escaped }: Spelling): string =>
  // Most values are their own key, which saves a copy. No other key can be mistaken for one.
  number ? `\0n${value}` : escaped ? `\0e${escaped.depth}${escaped.text}` : value[0] === '\0' ? `\0t${value}` : value;

/** The look-ups into a session. It takes in only what was added since its last use, so late turns stay cheap. */
export class SessionIndex {
  readonly bySpelling = new Map<string, SessionEntry>();
  readonly lastNumbers = new Map<string, number>();
  readonly reserved = new Set<string>();
  readonly sameAs = new SameAsIndex();
  private readonly known = new KnownValues();
  /** Most values have one owner, and need no set of their own. */
  private readonly owners = new Map<string, string | Set<string>>();
  private linkCount = 0;
  private knownCount = 0;
  private types?: TypeRegistry;
  private entryCount = 0;

  constructor(private readonly session: SessionContent) {}

  /** Filled on demand: it takes the most memory, and the slices of a file never ask for it. */
  get values(): KnownValues {
    for (; this.knownCount < this.entryCount; this.knownCount++) {
      const entry = this.session.entries[this.knownCount]!;
      const type = this.types?.get(entry.type);
      if (type && !entry.doubtful) this.known.add(entry.value, type);
    }
    return this.known;
  }

  static of(session: Session, types: TypeRegistry): SessionIndex {
    return session.size === 0 ? EMPTY : session.view(SessionIndex).catchUp(types);
  }

  hasLink([value, person]: OwnerLink): boolean {
    const owners = this.owners.get(value);
    return owners instanceof Set ? owners.has(person) : owners === person;
  }

  private catchUp(types: TypeRegistry): this {
    const { entries, reserved, links } = this.session;
    for (const entry of entries.slice(this.entryCount)) {
      const { prefix, number } = parseTokenId(entry.id);
      this.lastNumbers.set(prefix, number);
      this.bySpelling.set(spellingKey(entry), entry);
      const type = types.get(entry.type);
      if (type) this.sameAs.add(entry, type);
    }
    this.types = types;
    this.entryCount = entries.length;
    for (const id of reserved.slice(this.reserved.size)) this.reserved.add(id);
    for (; this.linkCount < links.length; this.linkCount++) this.addLink(links[this.linkCount]!);
    return this;
  }

  private addLink([value, person]: OwnerLink): void {
    const owners = this.owners.get(value);
    if (owners instanceof Set) owners.add(person);
    else this.owners.set(value, owners === undefined ? person : new Set([owners, person]));
  }
}

const EMPTY = new SessionIndex({ entries: [], reserved: [], links: [] });
