import { defineEntity } from '../entity-type';

export const person = defineEntity({
  name: 'person',
  prefix: 'p',
  category: 'identity',
  level: 2,
  label: 'person',
  description: "A person's name, found by the name tagger.",
  shortForm: 'name',
  rules: [],
  examples: [],
  nearMisses: [],
});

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
