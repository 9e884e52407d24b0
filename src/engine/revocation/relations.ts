import { append } from '../../common';
import { namePartsOf, parsePersonName } from '../../detection/entities/person-name';
import type { Session, SessionEntry } from '../session/session';
import { parseTokenId, tokenId } from '../tokens/token';
import { isLonePerson } from './entry-forms';

const HOUSE_NUMBER = /^\d{1,5} ?[a-z]?$/i;

const partsOf = (name: string): string[] => namePartsOf(parsePersonName(name.toLowerCase()));

/** Who is who in a session, and who owns what. It takes in only what was added since its last use. */
export class Relations {
  private readonly spellings = new Map<string, SessionEntry[]>();
  private readonly owners = new Map<string, string[]>();
  /** The full names that a first or a last name field is a part of. */
  private readonly splitNames = new Map<string, string[]>();
  private readonly owning = new Set<string>();
  private readonly fullNames = new Map<string, SessionEntry[]>();
  private readonly seen = { entries: 0, links: 0, names: 0 };

  constructor(private readonly session: Session) {}

  static of(session: Session): Relations {
    return session.view(Relations).catchUp();
  }

  /** The entries that have this one as their `sameAs`. */
  spellingsOf({ id }: SessionEntry): readonly SessionEntry[] {
    return this.spellings.get(id) ?? [];
  }

  ownersOf({ id }: SessionEntry): SessionEntry[] {
    return (
      this.owners
        .get(id)
        ?.map((owner) => this.session.entry(owner))
        .filter((owner) => owner !== undefined) ?? []
    );
  }

  /** The one full name that fits a lone name. If it came in a later turn, no `sameAs` can say so. */
  fullNameOf(lone: SessionEntry): SessionEntry | undefined {
    const { entries } = this.session;
    for (; this.seen.names < entries.length; this.seen.names++) {
      const entry = entries[this.seen.names]!;
      if (entry.type !== 'person' || entry.sameAs || isLonePerson(entry)) continue;
      for (const part of new Set(partsOf(entry.value))) append(this.fullNames, part, entry);
    }
    const fitting = this.fullNames.get(partsOf(lone.value)[0] ?? '');
    return fitting?.length === 1 ? fitting[0] : undefined;
  }

  /** The names that this one makes with another field of its record, and with the one issued before or after it. */
  splitNamesOf(person: SessionEntry): string[] {
    const [before, after] = this.neighboursOf(person);
    return this.joined(before, person).concat(this.joined(person, after), this.splitNames.get(person.id) ?? []);
  }

  /** A record may have the street in one field and the house number in the next. */
  splitStreetsOf(part: SessionEntry): string[] {
    return this.neighboursOf(part).flatMap((other) => {
      const [number, street] = HOUSE_NUMBER.test(part.value) ? [part, other] : [other, part];
      return number && street && HOUSE_NUMBER.test(number.value) && !/\d/.test(street.value)
        ? `${street.value} ${number.value}`
        : [];
    });
  }

  private neighboursOf({ id }: SessionEntry): (SessionEntry | undefined)[] {
    const { prefix, number } = parseTokenId(id);
    return [number - 1, number + 1].map((each) => this.session.entry(tokenId(prefix, each)));
  }

  private joined(first?: SessionEntry, second?: SessionEntry): string[] {
    // A record's values belong to the last part of its name, so an owner is followed by someone else.
    if (!first || !second || this.owning.has(first.id) || !(isLonePerson(first) || isLonePerson(second))) return [];
    return [`${first.value} ${second.value}`, `${second.value} ${first.value}`];
  }

  private catchUp(): this {
    const { entries, links } = this.session;
    for (; this.seen.entries < entries.length; this.seen.entries++) {
      const entry = entries[this.seen.entries]!;
      if (entry.sameAs) append(this.spellings, entry.sameAs, entry);
    }
    for (; this.seen.links < links.length; this.seen.links++) {
      const [value, person] = links[this.seen.links]!;
      const [first, last] = [this.session.entry(value), this.session.entry(person)];
      // Nobody belongs to another, so a link between two people joins the parts of one name.
      if (first?.type === 'person' && last) this.joinParts(first, last);
      else append(this.owners, value, person);
      this.owning.add(person);
    }
    return this;
  }

  private joinParts(first: SessionEntry, last: SessionEntry): void {
    for (const name of [`${first.value} ${last.value}`, `${last.value} ${first.value}`]) {
      for (const { id } of [first, last]) append(this.splitNames, id, name);
    }
  }
}
