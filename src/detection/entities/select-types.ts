import { invalidInput } from '../../common';
import { didYouMean } from '../../common/text/suggest';
import { builtinMeant } from './custom/custom-types';
import type { EntityType } from './entity-type';
import type { TypeRegistry } from './type-registry';

/** The types that a request means by a name, alias or category in `field`. */
export function selectTypes(types: TypeRegistry, selector: string, field: string): readonly EntityType[] {
  const selected = types.select(selector);
  if (selected) return selected;
  const builtin = builtinMeant(selector.toLowerCase());
  if (builtin) return [builtin];
  const hint = didYouMean(selector, types.selectors) || ' GET /v1/capabilities lists the types.';
  throw invalidInput(`${field} is not a known entity type.${hint}`);
}
