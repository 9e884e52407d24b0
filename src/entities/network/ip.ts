import { defineEntity } from '../define-entity';

export const ip = defineEntity({
  name: 'ip',
  prefix: 'ip',
  category: 'network',
  level: 2,
  label: 'IP address',
  description: 'IP address',
  rules: [],
  examples: [],
  nearMisses: [],
});
