import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { TokenMatch } from './find-tokens';
import { nameInToken, parseTokenId } from './token';

/**
 * Whether some session could have issued exactly this text. Only such text is kept from detection,
 * so that `{{julia:schneider_1}}` is no way past it.
 */
export function couldBeIssued({ form, type, id }: TokenMatch, types: TypeRegistry): boolean {
  if (form !== 'exact') return false;
  const { prefix } = parseTokenId(id);
  if (types.get(type!)?.prefix === prefix) return true;
  const custom = `custom:${type!}`;
  return nameInToken(custom, id) === type && (prefix === 'x' || types.get(custom)?.prefix === prefix);
}

/** Whether a token may call a type so. */
export const isTypeName = (written: string, types: TypeRegistry): boolean =>
  written === 'custom' || (types.get(written) ?? types.get(`custom:${written}`)) !== undefined;
