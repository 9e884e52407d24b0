import type { TypeRegistry } from '../entities/type-registry';
import type { TokenMatch } from './find-tokens';
import { parseTokenId } from './token';

/**
 * Whether some session could have issued exactly this text. Only such text is kept from detection,
 * so that `{{julia:schneider_1}}` is no way past it.
 */
export const couldBeIssued = ({ form, type, id }: TokenMatch, types: TypeRegistry): boolean =>
  form === 'exact' && types.get(type!)?.prefix === parseTokenId(id).prefix;
