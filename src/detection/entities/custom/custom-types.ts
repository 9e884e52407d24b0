import { builtinTypes } from '../catalogue';
import type { EntityType } from '../entity-type';
import { TypeRegistry } from '../type-registry';
import type { CustomEntitySpec } from './entity-spec';

export const prefixOf = ({ id_prefix: prefix = 'x' }: CustomEntitySpec): string =>
  prefix.toLowerCase().replace(/_$/, '');

/** The one built-in type that has this id as its name or alias. An entity with such an id adds to that type. */
export function builtinNamed(id: string): EntityType | undefined {
  const name = id.toLowerCase();
  const selected = builtinTypes.select(name) ?? builtinTypes.select(`custom:${name}`) ?? [];
  const only = selected.length === 1 && selected[0]!.category !== name ? selected[0] : undefined;
  const named = builtinTypes.get(name) ?? only;
  // A policy may have had an entity of this name before the type was built in.
  return named?.onlyIfNamed ? undefined : named;
}

/** The built-in type that a lower-case `custom:<id>` stands for, if any. */
export const builtinMeant = (selector: string): EntityType | undefined =>
  selector.startsWith('custom:') ? builtinNamed(selector.slice('custom:'.length)) : undefined;

export const typeNameOf = (id: string): string => builtinNamed(id)?.name ?? `custom:${id.toLowerCase()}`;

function customType(spec: CustomEntitySpec, isStored: boolean): EntityType {
  const name = typeNameOf(spec.id);
  const { formatted, abstract } = spec.restore ?? {};
  return {
    name,
    prefix: prefixOf(spec),
    category: 'custom',
    level: 2,
    label: name,
    aliases: builtinTypes.select(spec.id)?.some(({ onlyIfNamed }) => !onlyIfNamed) ? [] : [spec.id.toLowerCase()],
    format: formatted === undefined ? undefined : (value) => formatted.replaceAll('{value}', () => value),
    phrase: abstract,
    isStored,
  };
}

/** Of a policy's entities with one id, the first that sets a field decides it. A stored one never changes a type. */
export function withCustomTypes(
  base: TypeRegistry,
  ofPolicy: readonly CustomEntitySpec[],
  stored: readonly CustomEntitySpec[] = [],
): TypeRegistry {
  const added = new Map<string, EntityType>();
  const merged = new Map<string, CustomEntitySpec>();
  for (const spec of ofPolicy) {
    const name = typeNameOf(spec.id);
    const first = merged.get(name);
    merged.set(name, { ...spec, ...first, restore: { ...spec.restore, ...first?.restore } });
  }
  for (const [i, spec] of [...merged.values(), ...stored].entries()) {
    const name = typeNameOf(spec.id);
    if (!base.get(name) && !added.has(name)) added.set(name, customType(spec, i >= merged.size));
  }
  if (added.size === 0) return base;
  return new TypeRegistry([...base.all.filter(({ name }) => !added.has(`custom:${name}`)), ...added.values()]);
}
