import { defineEntity } from '../define-entity';
import { labelled } from '../rules';

export const passport = defineEntity({
  name: 'passport',
  prefix: 'pp',
  category: 'government_id',
  level: 1,
  label: 'passport',
  description: 'passport',
  rules: [labelled({ labels: ['passport'], pattern: /[A-Z]{0,2}\d{6,9}/ })],
  examples: ['Passport «M12345678»'],
  nearMisses: [{ text: 'passport 12', why: 'too short' }],
});

export const driverLicense = defineEntity({
  name: 'driver_license',
  prefix: 'dl',
  category: 'government_id',
  level: 1,
  label: 'driving licence',
  description: 'driving licence',
  rules: [labelled({ labels: ["driver's license"], pattern: /[A-Z]?\d{6,9}/ })],
  examples: ["Driver's license «B1234567»"],
  nearMisses: [{ text: "driver's license 12", why: 'too short' }],
});

export const ukNino = defineEntity({
  name: 'uk_nino',
  prefix: 'nino',
  category: 'government_id',
  level: 1,
  label: 'National Insurance number',
  description: 'National Insurance number',
  aliases: ['NIN'],
  rules: [labelled({ labels: ['nino'], pattern: /[A-Z]{2}\d{6}[A-D]/ })],
  examples: ['NINO «AB123456C»'],
  nearMisses: [{ text: 'nino 12', why: 'too short' }],
});

export const caSin = defineEntity({
  name: 'ca_sin',
  prefix: 'sin',
  category: 'government_id',
  level: 1,
  label: 'Social Insurance Number',
  description: 'Social Insurance Number',
  aliases: ['SIN'],
  rules: [labelled({ labels: ['sin'], pattern: /\d{3} \d{3} \d{3}/ })],
  examples: ['SIN «046 454 286»'],
  nearMisses: [{ text: 'sin 12', why: 'too short' }],
});

export const deTaxId = defineEntity({
  name: 'de_tax_id',
  prefix: 'dtx',
  category: 'government_id',
  level: 1,
  label: 'tax ID',
  description: 'tax ID',
  aliases: ['custom:de_tax_id'],
  rules: [labelled({ labels: ['steuer id'], pattern: /\d{11}/ })],
  examples: ['Steuer-ID «12345678901»'],
  nearMisses: [{ text: 'steuer id 12', why: 'too short' }],
});
