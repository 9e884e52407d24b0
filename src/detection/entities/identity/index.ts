import type { EntityDefinition } from '../define-entity';
import { company } from './company';
import { customerId, employeeId } from './customer-id';
import { order } from './order';
import { person } from './person';
import { username } from './username';

export const IDENTITY: readonly EntityDefinition[] = [person, company, customerId, employeeId, order, username];
