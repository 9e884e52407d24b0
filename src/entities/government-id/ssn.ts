import { defineEntity } from '../define-entity';
import { digitsOnly } from '../forms';
import { digits, labelled, list, shaped } from '../rules';

/** No number is issued with area 000, 666 or 9xx, group 00 or serial 0000. */
const isIssuable = (value: string): boolean => /^(?!000|666|9)\d{3}(?!00)\d\d(?!0000)/.test(digitsOnly(value));

export const ssn = defineEntity({
  name: 'ssn',
  prefix: 'ss',
  category: 'government_id',
  level: 1,
  label: 'SSN',
  description: 'A US Social Security number.',
  country: 'US',
  canonical: digitsOnly,
  rules: [
    labelled({ labels: list('ssn, social security, social'), pattern: digits(9), validate: isIssuable }),
    shaped({ shapes: ['###-##-####'], validate: isIssuable, confidence: 0.75, unchecked: 0.55 }),
  ],
  examples: ['It reads «432-11-8890» on the form.', 'my social is «536 41 8072»', { key: 'ssn', text: '«281749306»' }],
  nearMisses: [{ text: 'Part number 432-11-8890', why: 'labelled as something else' }],
});
