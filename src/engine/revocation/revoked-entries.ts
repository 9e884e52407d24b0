import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { Session, SessionEntry } from '../session/session';
import { isLonePerson, originalOf, soughtForms } from './entry-forms';
import { looseForms } from './loose-forms';
import { Relations } from './relations';
import type { RevocationLookup } from './revocation-list';

/** The forms under which a value, with all its spellings in a session, may have been revoked. */
function formsOfIdentity(session: Session, original: SessionEntry, types: TypeRegistry): string[] {
  const relations = Relations.of(session);
  const forms = soughtForms(session, original, types).slice();
  for (const spelling of relations.spellingsOf(original)) {
    // A revoked "Julia" does not take everyone who was ever called that.
    if (!isLonePerson(spelling)) for (const form of soughtForms(session, spelling, types)) forms.push(form);
  }
  if (original.type === 'address') {
    return forms.concat(
      relations.splitStreetsOf(original).flatMap((street) => looseForms(street, types.get('address')).sought),
    );
  }
  if (original.type !== 'person') return forms;
  const names = relations.splitNamesOf(original);
  const fullName = isLonePerson(original) && relations.fullNameOf(original);
  if (fullName) names.push(fullName.value);
  for (const name of names) forms.push(...looseForms(name, types.get('person')).sought);
  return forms;
}

function remembering<K, V>(cache: Map<K, V>, compute: (key: K) => V): (key: K) => V {
  return (key) => cache.get(key) ?? cache.set(key, compute(key)).get(key)!;
}

/** Those of the entries that are revoked now: themselves, under another spelling, or with their owner. */
export async function revokedEntries(
  revocations: RevocationLookup,
  session: Session,
  entries: ReadonlySet<SessionEntry>,
  types: TypeRegistry,
): Promise<Set<SessionEntry>> {
  const relations = Relations.of(session);
  const identities = new Map<SessionEntry, readonly string[]>();
  const formsOf = remembering(identities, (original) => formsOfIdentity(session, original, types));
  const forms = new Set<string>();
  const owners = new Map<SessionEntry, SessionEntry[]>();
  const ownersOf = remembering(owners, (original) => relations.ownersOf(original));
  const loneForms = new Map<SessionEntry, readonly string[]>();
  for (const entry of entries) {
    const original = originalOf(session, entry);
    formsOf(original);
    if (!owners.has(original)) ownersOf(original).forEach(formsOf);
    if (entry !== original && isLonePerson(entry)) loneForms.set(entry, soughtForms(session, entry, types));
  }
  const seek = (some: readonly string[]): void => some.forEach((form) => forms.add(form));
  identities.forEach(seek);
  loneForms.forEach(seek);

  const found = await revocations.find(session.tenant, [...forms]);
  if (found.size === 0) return new Set();
  const isFound = (form: string): boolean => found.has(form);
  const cascades = remembering(new Map<SessionEntry, boolean>(), (owner) => formsOf(owner).some((f) => found.get(f)));
  // One revoked owner is enough: otherwise naming a second owner in a later turn would bring the value back.
  const isRevoked = remembering(
    new Map<SessionEntry, boolean>(),
    (original) => formsOf(original).some(isFound) || ownersOf(original).some(cascades),
  );
  return new Set([...entries].filter((e) => isRevoked(originalOf(session, e)) || loneForms.get(e)?.some(isFound)));
}
