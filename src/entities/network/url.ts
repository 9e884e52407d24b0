import { defineEntity } from '../define-entity';

export const url = defineEntity({
  name: 'url',
  prefix: 'u',
  category: 'network',
  level: 2,
  label: 'URL',
  description: 'URL',
  container: true,
  rules: [],
  examples: [],
  nearMisses: [],
});
