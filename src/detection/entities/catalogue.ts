import { CONTACT } from './contact';
import type { EntityDefinition } from './define-entity';
import { FINANCIAL } from './financial';
import { GEOGRAPHIC } from './geographic';
import { GOVERNMENT_IDS } from './government-id';
import { HEALTH } from './health';
import { IDENTITY } from './identity';
import { NETWORK } from './network';
import { SECRETS } from './secret';
import { TEMPORAL } from './temporal';
import { TypeRegistry } from './type-registry';

/** Every built-in type. Of two equally sure readings of one value, the type that comes first here wins. */
export const BUILTIN_ENTITIES: readonly EntityDefinition[] = [
  ...SECRETS,
  ...GOVERNMENT_IDS,
  ...FINANCIAL,
  ...HEALTH,
  ...TEMPORAL,
  ...CONTACT,
  ...GEOGRAPHIC,
  ...NETWORK,
  ...IDENTITY,
];

export const builtinTypes = new TypeRegistry(BUILTIN_ENTITIES);
