import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { hasSeveralNameParts, SameAsIndex } from '../session/same-as-index';
import type { Gender, OwnerLink, Session, SessionContent, SessionEntry } from '../session/session';
import { spellingKey, type SessionIndex, type Spelling } from '../session/session-index';
import type { TokenMatch } from '../tokens/find-tokens';
import { tokenId, type TokenStyle } from '../tokens/token';

/** A slice keeps the whole text that it was cut from in memory, for as long as the session lives. Joining copies. */
const detached = (text: string): string => [text.slice(0, 1), text.slice(1)].join('');

/** Hands out the tokens of one call. The session is only read; `additions` is what to add to it. */
export class TokenIssuer {
  private readonly entries = new Map<string, SessionEntry>();
  private readonly bySpelling = new Map<string, SessionEntry>();
  private readonly lastNumbers = new Map<string, number>();
  private readonly reserved = new Set<string>();
  private readonly links = new Map<string, OwnerLink>();

  constructor(
    private readonly session: Session,
    private readonly index: SessionIndex,
    private readonly types: TypeRegistry,
    private readonly style?: TokenStyle,
  ) {}

  get additions(): SessionContent {
    return { entries: [...this.entries.values()], reserved: [...this.reserved], links: [...this.links.values()] };
  }

  entry(id: string): SessionEntry | undefined {
    return this.entries.get(id) ?? this.session.entry(id);
  }

  /** Keeps token-shaped text of the input from ever getting a meaning. Call it before the first `issue`. */
  reserve({ id, form }: TokenMatch): void {
    if (form !== 'code' && !this.session.entry(id) && !this.index.reserved.has(id)) this.reserved.add(detached(id));
  }

  issue(spelling: Spelling, type: EntityType, gender?: Gender, doubtful = false): SessionEntry {
    const key = spellingKey(spelling);
    const known = this.bySpelling.get(key) ?? this.index.bySpelling.get(key);
    if (known?.doubtful && !doubtful && this.entries.has(known.id)) known.doubtful = undefined;
    // A number first seen as an order and then as an SSN must not restore as freely as an order.
    if (known && (type.level > 1 || this.types.get(known.type)?.level === 1)) return known;

    let number = this.lastNumbers.get(type.prefix) ?? this.index.lastNumbers.get(type.prefix) ?? 0;
    let id: string;
    do id = tokenId(type.prefix, ++number);
    while (this.reserved.has(id) || this.index.reserved.has(id));
    this.lastNumbers.set(type.prefix, number);

    const escaped = spelling.escaped && { text: detached(spelling.escaped.text), depth: spelling.escaped.depth };
    const value = detached(spelling.value);
    const placeholder = this.style?.next(type, value);
    // Unused fields take memory too, which counts in the session of a large table.
    const entry: SessionEntry =
      spelling.number || escaped || placeholder !== undefined
        ? { id, type: type.name, value, number: spelling.number, escaped, gender, placeholder }
        : { id, type: type.name, value, gender };
    if (doubtful) entry.doubtful = true;
    this.entries.set(id, entry);
    this.bySpelling.set(key, entry);
    return entry;
  }

  /** Sets `sameAs` on the new entries. Full names go first, so that "Hi Julia" finds a "Julia Schneider" further down. */
  linkSpellings(): void {
    const sameAs = new SameAsIndex(this.index.sameAs);
    const loneNames: SessionEntry[] = [];
    for (const entry of this.entries.values()) {
      const type = this.types.get(entry.type)!;
      const isOnlyOneOfItsType = this.lastNumbers.get(type.prefix) === 1;
      if (isOnlyOneOfItsType) continue;
      if (entry.type === 'person' && !hasSeveralNameParts(entry.value)) loneNames.push(entry);
      else sameAs.link(entry, type);
    }
    for (const entry of loneNames) sameAs.link(entry, this.types.get(entry.type)!);
  }

  linkOwner(link: OwnerLink): void {
    if (!this.index.hasLink(link)) this.links.set(`${link[0]} ${link[1]}`, link);
  }
}
