import type { EntityDefinition } from '../define-entity';
import { amount } from './amount';
import { bankAccount, bic, routingNumber, ukSortCode } from './bank';
import { cardCvv, cardExpiry } from './card-details';
import { creditCard } from './credit-card';
import { iban } from './iban';

export const FINANCIAL: readonly EntityDefinition[] = [
  iban,
  creditCard,
  cardCvv,
  cardExpiry,
  routingNumber,
  ukSortCode,
  bankAccount,
  bic,
  amount,
];
