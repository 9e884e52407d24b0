import type { EntityDefinition } from '../define-entity';
import { awsAccessKey } from './aws';

export const SECRETS: readonly EntityDefinition[] = [awsAccessKey];
