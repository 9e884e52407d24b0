import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { Session, SessionEntry } from '../session/session';
import { innerForms } from './inner-forms';
import { looseForms } from './loose-forms';
import { isLoneName } from './name-forms';
import { joinForms, type Forms } from './value-forms';

export const isLonePerson = ({ type, value }: SessionEntry): boolean => type === 'person' && isLoneName(value);

export const originalOf = (session: Session, entry: SessionEntry): SessionEntry =>
  (entry.sameAs !== undefined && session.entry(entry.sameAs)) || entry;

/** Forms that hold only in this session, and in those that it came from or leads to. */
function withinSession({ id, settings }: Session, forms: readonly string[]): string[] {
  return forms.map((form) => `${settings.origin ?? id}\n${form}`);
}

/** The forms under which the entry's own value, or one inside it, may have been revoked. */
export function soughtForms(session: Session, entry: SessionEntry, types: TypeRegistry): readonly string[] {
  const type = types.get(entry.type);
  const { sought } = looseForms(entry.value, type);
  if (isLonePerson(entry)) return [...sought, ...withinSession(session, sought)];
  return sought.concat(innerForms(entry.value, type, types));
}

/** What revoking a token revokes: for "Julia" her full name, and if the session has none, this session's Julia. */
export function tokenForms(session: Session, entry: SessionEntry, types: TypeRegistry): Forms {
  const formsOf = (each: SessionEntry): Forms => {
    const { stored, sought } = looseForms(each.value, types.get(each.type));
    if (!isLonePerson(each)) return { stored, sought };
    return { stored: withinSession(session, stored), sought: withinSession(session, sought) };
  };
  const original = originalOf(session, entry);
  return joinForms((isLonePerson(entry) ? [original] : [original, entry]).map(formsOf));
}
