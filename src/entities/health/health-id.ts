import { defineEntity } from '../define-entity';

export const healthId = defineEntity({
  name: 'health_id',
  prefix: 'h',
  category: 'health',
  level: 1,
  label: 'health ID',
  description: 'health ID',
  aliases: ['MRN'],
  rules: [],
  examples: [],
  nearMisses: [],
});
