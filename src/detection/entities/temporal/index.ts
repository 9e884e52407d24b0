import type { EntityDefinition } from '../define-entity';
import { dateOfBirth } from './date-of-birth';

export const TEMPORAL: readonly EntityDefinition[] = [dateOfBirth];
