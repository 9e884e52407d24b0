import type { EntityDefinition } from '../define-entity';
import { diagnosis } from './diagnosis';
import { healthId } from './health-id';

export const HEALTH: readonly EntityDefinition[] = [healthId, diagnosis];
