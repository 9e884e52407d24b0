import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { bareName } from '../../engine/tokens/token';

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
