import { defineEntity } from '../define-entity';

export const order = defineEntity({
  name: 'order',
  prefix: 'o',
  category: 'identity',
  level: 2,
  label: 'order',
  description: 'order',
  rules: [],
  examples: [],
  nearMisses: [],
});
