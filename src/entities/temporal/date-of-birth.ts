import { defineEntity } from '../define-entity';

export const dateOfBirth = defineEntity({
  name: 'date_of_birth',
  prefix: 'dob',
  category: 'temporal',
  level: 2,
  label: 'date of birth',
  description: 'date of birth',
  aliases: ['DOB'],
  rules: [],
  examples: [],
  nearMisses: [],
});
