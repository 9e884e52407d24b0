import { defineEntity } from '../define-entity';

export const diagnosis = defineEntity({
  name: 'diagnosis',
  prefix: 'dx',
  category: 'health',
  level: 3,
  label: 'diagnosis',
  description: 'diagnosis',
  rules: [],
  examples: [],
  nearMisses: [],
});
