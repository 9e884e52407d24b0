import { defineEntity } from '../define-entity';
import { asWritten } from '../forms';
import { prefixed } from '../rules';

export const awsAccessKey = defineEntity({
  name: 'aws_access_key',
  prefix: 'aws',
  category: 'secret',
  level: 1,
  label: 'AWS access key',
  description: 'The ID of an AWS access key, lasting or temporary.',
  canonical: asWritten,
  rules: [prefixed({ prefixes: ['AKIA', 'ASIA'], rest: /[A-Z0-9]{16}/ })],
  examples: [`It printed «AKIA${'Q7'.repeat(8)}» twice.`],
  nearMisses: [{ text: 'ASIAPACIFIC', why: 'too short' }],
});
