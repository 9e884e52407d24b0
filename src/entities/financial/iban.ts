import { defineEntity } from '../define-entity';

export const iban = defineEntity({
  name: 'iban',
  prefix: 'ib',
  category: 'financial',
  level: 1,
  label: 'IBAN',
  description: 'IBAN',
  shortForm: 'last-digits',
  rules: [],
  examples: [],
  nearMisses: [],
});
