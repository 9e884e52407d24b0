import { defineEntity } from '../define-entity';
import { shaped } from '../rules';

export const phone = defineEntity({
  name: 'phone',
  prefix: 'ph',
  category: 'contact',
  level: 2,
  label: 'phone',
  description: 'phone',
  shortForm: 'last-digits',
  rules: [shaped({ shapes: ['###-###-####'], confidence: 0.7 })],
  examples: ['«415-555-0134»'],
  nearMisses: [{ text: '12', why: 'too short' }],
});
