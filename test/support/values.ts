/** Made-up values that are easy to detect, and the first token of each type. */
export const NAME = 'Julia Schneider';
export const EMAIL = 'ada@example.com';
export const OTHER_EMAIL = 'bo@example.org';
export const PHONE = '+44 20 7946 0381';
export const CARD = '4111 1111 1111 1111';
export const IBAN = 'DE89 3704 0044 0532 0130 00';
export const SSN = '536-90-4399';
export const AWS_KEY = ['AK', 'IA', 'Q7RT2M4XZ6WB3NHD'].join('');

export const P1 = '{{person:p_001}}';
export const E1 = '{{email:e_001}}';
export const E2 = '{{email:e_002}}';
export const CC1 = '{{credit_card:cc_001}}';

/** A policy file that changes only `fields` of the default policy. */
export const policyFile = (name: string, fields = {}) => ({
  [`${name}.yaml`]: { name, version: '1.0.0', extends: 'default', ...fields },
});
