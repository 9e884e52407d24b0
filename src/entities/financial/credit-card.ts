import { defineEntity } from '../define-entity';
import { shaped } from '../rules';

export const creditCard = defineEntity({
  name: 'credit_card',
  prefix: 'cc',
  category: 'financial',
  level: 1,
  label: 'credit card',
  description: 'credit card',
  shortForm: 'last-digits',
  aliases: ['CARD'],
  rules: [shaped({ shapes: ['#### #### #### ####'], confidence: 0.8 })],
  examples: ['«4111 1111 1111 1111»'],
  nearMisses: [{ text: '12', why: 'too short' }],
});
