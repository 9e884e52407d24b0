import { canonicalValue } from '../../../detection/entities/forms';
import { namePartsOf, parsePersonName } from '../../../detection/entities/person-name';
import type { TypeRegistry } from '../../../detection/entities/type-registry';
import { plainValue } from '../../../detection/unwrap/plain-value';
import { isLonePerson, originalOf } from '../../../engine/revocation/entry-forms';
import { isLoneName } from '../../../engine/revocation/name-forms';
import { valueForms } from '../../../engine/revocation/value-forms';
import type { Session, SessionEntry } from '../../../engine/session/session';
import { spellingKey } from '../../../engine/session/session-index';

/** One spelling of a value. */
export interface Value extends Pick<SessionEntry, 'type' | 'value' | 'number' | 'escaped' | 'gender'> {
  /** What its spellings share. For the "Julia" in a document about Julia Schneider, it is that of the full name. */
  readonly identity: string;
  /** That full name. */
  readonly fullName?: string;
}

export interface VaultValue extends Value {
  readonly id: string;
}

/** A record also lists the hashes that find it, so that they can go with it even if its type no longer exists. */
export type StoredValue = VaultValue & { readonly hashes: readonly number[] };

export const isLone = ({ type, value }: Pick<Value, 'type' | 'value'>): boolean =>
  type === 'person' && isLoneName(value);

/** Without titles, letter case or the order of "Schneider, Julia". */
export const foldName = (name: string): string => valueForms(plainValue(name)).stored.at(-1)!;

export const namePartsIn = (name: string): string[] => namePartsOf(parsePersonName(foldName(name)));

/** Equal for two values that may share a token. The Julias of two full names do not. */
export const tokenKey = (value: Value): string => `${value.fullName ? value.identity : ''}\n${spellingKey(value)}`;

/** A short name, as that of one person. */
export const shortFor = (value: Value, fullName: string): Value => ({
  ...value,
  fullName,
  identity: `person ${foldName(fullName)}`,
});

/** `ofFields` has the full names that JSON records spell in two fields. */
export function identify(
  entry: SessionEntry,
  session: Session,
  types: TypeRegistry,
  ofFields: ReadonlyMap<string, string>,
): Value {
  const { type, value, number, escaped, gender } = entry;
  const spelling = { type, value, number, escaped };
  if (type !== 'person') return { ...spelling, identity: `${type} ${canonicalValue(types.get(type)!, value)}` };
  const own = { ...spelling, identity: `person ${foldName(value)}` };
  const original = originalOf(session, entry);
  const linked = isLonePerson(entry) && !isLonePerson(original) ? original.value : undefined;
  const fullName = ofFields.get(value) ?? linked;
  if (fullName) return shortFor({ ...own, gender }, fullName);
  // Without a full name it may be Mr Schneider in one document and Ms Schneider in the next.
  return isLonePerson(entry) ? own : { ...own, gender };
}

// A stored format: vaults hold these hashes, and they depend on `hashWords` too.
