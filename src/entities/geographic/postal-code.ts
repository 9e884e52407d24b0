import { defineEntity } from '../define-entity';

export const postalCode = defineEntity({
  name: 'postal_code',
  prefix: 'pc',
  category: 'geographic',
  level: 2,
  label: 'postal code',
  description: 'postal code',
  rules: [],
  examples: [],
  nearMisses: [],
});
