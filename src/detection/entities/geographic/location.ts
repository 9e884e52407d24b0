import { defineEntity } from '../entity-type';

export const location = defineEntity({
  name: 'location',
  prefix: 'loc',
  category: 'geographic',
  level: 3,
  label: 'location',
  description: 'A town, region or country, found by the name tagger.',
  rules: [],
  examples: [],
  nearMisses: [],
});
