import { defineEntity } from '../define-entity';

export const company = defineEntity({
  name: 'company',
  prefix: 'c',
  category: 'identity',
  level: 2,
  label: 'company',
  description: 'The name of a company or other organisation, found by the name tagger.',
  aliases: ['ORG'],
  rules: [],
  examples: [],
  nearMisses: [],
});
