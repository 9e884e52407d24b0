import { foldSpelling } from '../../common/text/normalise';
import type { EntityType } from '../../detection/entities/entity-type';
import { canonicalValue } from '../../detection/entities/forms';
import { isInitial, namePartsOf, parsePersonName } from '../../detection/entities/person-name';
import { plainValue } from '../../detection/unwrap/plain-value';
import type { SessionEntry } from './session';

// With more namesakes than this, a part of a name says nothing.
const MAX_NAMESAKES = 32;

interface FoldedName {
  readonly parts: readonly string[];
  readonly initials: readonly string[];
  readonly surname: string;
  /** A bit for each part, which rules out most namesakes without a look at their text. */
  readonly mask: number;
}

/** The rest is folded again when the mask fits, which is seldom. */
interface FullName extends Pick<FoldedName, 'mask'> {
  readonly entry: SessionEntry;
}

function foldName(value: string): FoldedName {
  const name = parsePersonName(foldSpelling(plainValue(value)));
  const initials = name.given.filter(isInitial).map((initial) => initial[0]!);
  const parts = namePartsOf(name);
  const mask = parts.reduce((bits, part) => bits | (1 << ((part.charCodeAt(0) + 7 * part.length) % 30)), 0);
  return { parts, initials, surname: name.surname, mask };
}

export const hasSeveralNameParts = (value: string): boolean =>
  namePartsOf(parsePersonName(plainValue(value))).length > 1;

function isShortFor(short: FoldedName, entry: SessionEntry, full: FullName): boolean {
  if ((short.mask & full.mask) !== short.mask) return false;
  if (entry.gender && full.entry.gender && entry.gender !== full.entry.gender) return false;
  const { parts } = foldName(full.entry.value);
  // "Lee James" is not "James Lee".
  if (short.parts.length > 1 && parts[0] === short.surname) return false;
  const [initial] = short.initials;
  if (initial && short.parts.length === 1 && !parts[0]!.startsWith(initial)) return false;
  return short.parts.every((part) => parts.includes(part));
}

/** Tells which earlier value a new one is another spelling of. */
export class SameAsIndex {
  /** By type, and then by canonical value. */
  private readonly byCanonical = new Map<string, Map<string, SessionEntry>>();
  private readonly byNamePart = new Map<string, FullName[]>();

  /** `base` holds the earlier turns, and is only read. */
  constructor(private readonly base?: SameAsIndex) {}

  add(entry: SessionEntry, type: EntityType): void {
    this.remember(entry, canonicalKey(entry, type), type.name === 'person' ? foldName(entry.value) : undefined);
  }

  /** Sets `sameAs` on a new entry if exactly one earlier value fits, and adds it. */
  link(entry: SessionEntry, type: EntityType): void {
    const key = canonicalKey(entry, type);
    const name = type.name === 'person' ? foldName(entry.value) : undefined;
    const original =
      this.base?.byCanonical.get(entry.type)?.get(key) ??
      this.byCanonical.get(entry.type)?.get(key) ??
      (name && this.fullNameOf(name, entry));
    if (original) {
      entry.sameAs = original.sameAs ?? original.id;
      entry.gender ??= original.gender;
    }
    this.remember(entry, key, name);
  }

  private remember(entry: SessionEntry, key: string, name: FoldedName | undefined): void {
    // A lone "Julia" is matched again each time, since a second Julia may have come in between.
    if (name && name.parts.length < 2 && entry.sameAs) return;
    let ofType = this.byCanonical.get(entry.type);
    if (!ofType) this.byCanonical.set(entry.type, (ofType = new Map<string, SessionEntry>()));
    if (!ofType.has(key)) ofType.set(key, entry);
    if (!name || name.parts.length < 2 || entry.sameAs) return;
    const full = { mask: name.mask, entry };
    for (const part of new Set(name.parts)) {
      const namesakes = this.byNamePart.get(part);
      if (!namesakes) this.byNamePart.set(part, [full]);
      else if (namesakes.length <= MAX_NAMESAKES) namesakes.push(full);
    }
  }

  private fullNameOf(name: FoldedName, entry: SessionEntry): SessionEntry | undefined {
    for (const part of name.parts) {
      const [earlier = [], own = []] = [this.base?.byNamePart.get(part), this.byNamePart.get(part)];
      if (earlier.length + own.length > MAX_NAMESAKES) continue;
      const fitting = earlier.concat(own).filter((full) => isShortFor(name, entry, full));
      return fitting.length === 1 ? fitting[0]!.entry : undefined;
    }
    return undefined;
  }
}

/** Of two equal strings, the one that is kept anyway. */
function canonicalKey({ value }: SessionEntry, type: EntityType): string {
  const canonical = canonicalValue(type, value);
  return canonical === value ? value : canonical;
}
