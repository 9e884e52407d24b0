import { defineEntity } from '../define-entity';

export const amount = defineEntity({
  name: 'amount',
  prefix: 'amt',
  category: 'financial',
  level: 3,
  label: 'amount',
  description: 'amount',
  rules: [],
  examples: [],
  nearMisses: [],
});
