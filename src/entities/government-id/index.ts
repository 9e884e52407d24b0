import type { EntityDefinition } from '../define-entity';
import { caSin, deTaxId, driverLicense, passport, ukNino } from './documents';
import { ssn } from './ssn';

export const GOVERNMENT_IDS: readonly EntityDefinition[] = [ssn, passport, driverLicense, ukNino, caSin, deTaxId];
