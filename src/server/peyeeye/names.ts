import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { SessionReference } from '../../engine/session/sessions';
import { bareName } from '../../engine/tokens/token';

export const STATELESS = 'stateless';

const STORED_NAME = /^ses_(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/;
const KEY_PREFIX = 'skey_';

export const storedName = (id: string): string => `ses_${id.replaceAll('-', '')}`;

export const keyName = (blob: string): string => KEY_PREFIX + blob;

/** A name of any other form refers to no session. */
export const storedReference = (name: string): SessionReference => ({
  redact: true,
  session_id: STORED_NAME.exec(name)?.slice(1).join('-') ?? '',
});

export const referenceOf = (name: string): SessionReference =>
  name.startsWith(KEY_PREFIX) ? { redact: true, session_state: name.slice(KEY_PREFIX.length) } : storedReference(name);

/** What the dialect calls a type: `PERSON`, `CARD`, `SECRET` for every kind of secret, a custom entity's id. */
export function dialectType({ name, category, aliases }: EntityType): string {
  if (bareName(name) !== name) return bareName(name).toUpperCase();
  if (category === 'secret') return 'SECRET';
  return aliases?.find((alias) => /^[A-Z]+$/.test(alias)) ?? name.toUpperCase();
}

const namesByRegistry = new WeakMap<TypeRegistry, ReadonlySet<string>>();

export function dialectTypes(types: TypeRegistry): ReadonlySet<string> {
  let names = namesByRegistry.get(types);
  if (!names) namesByRegistry.set(types, (names = new Set(types.all.map(dialectType))));
  return names;
}
