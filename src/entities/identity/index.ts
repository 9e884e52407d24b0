import type { EntityDefinition } from '../define-entity';
import { company } from './company';
import { customerId } from './customer-id';
import { order } from './order';
import { person } from './person';

export const IDENTITY: readonly EntityDefinition[] = [person, company, customerId, order];
