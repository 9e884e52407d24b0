import type { EntityDefinition } from '../define-entity';
import { ip } from './ip';
import { url } from './url';

export const NETWORK: readonly EntityDefinition[] = [ip, url];
