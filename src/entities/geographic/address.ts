import { defineEntity } from '../define-entity';

export const address = defineEntity({
  name: 'address',
  prefix: 'a',
  category: 'geographic',
  level: 2,
  label: 'address',
  description: 'address',
  rules: [],
  examples: [],
  nearMisses: [],
});
