import { defineEntity } from '../define-entity';

export const routingNumber = defineEntity({
  name: 'routing_number',
  prefix: 'rt',
  category: 'financial',
  level: 1,
  label: 'routing number',
  description: 'routing number',
  aliases: ['ROUTING'],
  rules: [],
  examples: [],
  nearMisses: [],
});
