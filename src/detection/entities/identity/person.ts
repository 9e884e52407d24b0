import { defineEntity } from '../define-entity';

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
