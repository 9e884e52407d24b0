import type { Span } from '../../common';
import { normalise } from '../../common/text/normalise';
import { borrowWords, extendHash } from '../../common/text/words';
import type { Finding } from '../detector';
import type { EntityType } from '../entities/entity-type';
import { namePartsOf, parsePersonName } from '../entities/person-name';
import { plainValue } from '../unwrap/plain-value';
import { isDoubtful } from './doubt';
import { HashSet } from './hash-set';

/** Shorter runs are ordinary punctuation. The other two bounds keep a search linear. */
const MIN_LENGTH = 6;
const MAX_LENGTH = 256;
const MAX_VALUES_PER_START = 8;

/** Values without a letter or digit, such as some passwords. No index of words can hold them. */
export class SymbolValues {
  private readonly byStart = new Map<string, { text: string; type: EntityType }[]>();

  get isEmpty(): boolean {
    return this.byStart.size === 0;
  }

  add(text: string, type: EntityType): void {
    if (text.length < MIN_LENGTH || text.length > MAX_LENGTH) return;
    const start = text.slice(0, MIN_LENGTH);
    const values = this.byStart.get(start) ?? [];
    if (values.length >= MAX_VALUES_PER_START || values.some((value) => value.text === text)) return;
    this.byStart.set(start, [...values, { text, type }]);
  }

  findIn(text: string): (Span & { type: EntityType })[] {
    const found = [];
    for (let start = 0; !this.isEmpty && start + MIN_LENGTH <= text.length; start++) {
      for (const value of this.byStart.get(text.slice(start, start + MIN_LENGTH)) ?? []) {
        if (text.startsWith(value.text, start)) found.push({ start, end: start + value.text.length, type: value.type });
      }
    }
    return found;
  }
}

/** Both bounds keep a search linear, whatever the values. */
export const MAX_INDEXED_WORDS = 24;
const MAX_VALUES_PER_HASH = 8;

const GROUPED_NUMBER = /^\+?[\d ().-]{8,40}$/;

export interface KnownValue {
  /** Normalised. */
  readonly text: string;
  readonly type: EntityType;
  /** How many characters come before its first word, and after the last of its indexed words. */
  readonly lead: number;
  readonly trail: number;
  readonly words: number;
  /** It comes from a longer value, as a surname does from a full name. */
  readonly isPart: boolean;
}

function otherSpellingsOf(text: string, type: string): string[] {
  if (type === 'person') return namePartsOf(parsePersonName(text));
  return GROUPED_NUMBER.test(text) ? [text.replace(/\D/g, '')] : [];
}

/** The texts that count as a repeat of a normalised value: itself, the parts of a name, and a number's bare digits. */
export const spellingsOf = (text: string, type: string): string[] => [text, ...otherSpellingsOf(text, type)];

const ONLY_A_PREFIX: readonly KnownValue[] = [];

/** Values to look for again, as a trie over word hashes: a search costs the same however many there are. */
export class KnownValues {
  readonly symbols = new SymbolValues();
  /** The hashes of the first word, the first two words and so on of every value. */
  private readonly prefixes = new HashSet();
  private readonly byHash = new Map<number, KnownValue[]>();

  get isEmpty(): boolean {
    return this.byHash.size === 0 && this.symbols.isEmpty;
  }

  /** The values whose words hash to this. Undefined if no value even starts with those words. */
  at(hash: number): readonly KnownValue[] | undefined {
    return this.prefixes.has(hash) ? (this.byHash.get(hash) ?? ONLY_A_PREFIX) : undefined;
  }

  add(value: string, type: EntityType): void {
    if (type.listItem?.test(value)) return;
    const [written, text] = [normalise(value).text, plainValue(value)];
    if (written !== text) this.addText(written, type);
    if (this.addText(text, type))
      for (const other of otherSpellingsOf(text, type.name)) this.addText(other, type, true);
  }

  /** Adds the value of a finding in `text`, unless that is doubtful. */
  addFound(text: string, finding: Finding, type: EntityType): void {
    const value = text.slice(finding.start, finding.end);
    if (!isDoubtful(finding, value)) this.add(value, type);
  }

  private addText(text: string, type: EntityType, isPart = false): boolean {
    const { words, count: numbers } = borrowWords(text);
    const count = Math.min(numbers / 3, MAX_INDEXED_WORDS);
    if (count === 0) {
      this.symbols.add(text, type);
      return false;
    }
    let hash = words[2]!;
    this.prefixes.add(hash);
    for (let i = 1; i < count; i++) this.prefixes.add((hash = extendHash(hash, words[3 * i + 2]!)));
    const values = this.byHash.get(hash);
    if (values && (values.length >= MAX_VALUES_PER_HASH || values.some((value) => value.text === text))) return false;
    const value = { text, type, lead: words[0]!, trail: text.length - words[3 * count - 2]!, words: count, isPart };
    if (values) values.push(value);
    else this.byHash.set(hash, [value]);
    return true;
  }
}
