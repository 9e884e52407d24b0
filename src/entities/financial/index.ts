import type { EntityDefinition } from '../define-entity';
import { amount } from './amount';
import { creditCard } from './credit-card';
import { iban } from './iban';
import { routingNumber } from './routing-number';

export const FINANCIAL: readonly EntityDefinition[] = [iban, creditCard, routingNumber, amount];
