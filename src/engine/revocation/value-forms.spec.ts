import { readFileSync } from 'node:fs';
import { packageFile } from '../../common/package';
import { builtinTypes } from '../../detection/entities/catalogue';
import { valueForms } from './value-forms';

const formsOf = (type, value) => valueForms(value, builtinTypes.get(type));
const takes = (type, revoked, held, heldAs = type) =>
  formsOf(heldAs, held).sought.some((form) => formsOf(type, revoked).stored.includes(form));

// Never regenerate this file: a change to a form would silently undo the revocations that users have made.
const frozen = readFileSync(packageFile('test', 'fixtures', 'revocations', 'forms-v1.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

it.each(frozen)('keeps the stored forms of $value', ({ types, value, stored }) => {
  for (const type of types) expect([type, formsOf(type, value).stored]).toEqual([type, stored]);
});

it.each([
  ['person', 'Julia Schneider', ' JULIA\u00a0 schneider '],
  ['person', 'Julia Schneider', 'Schneider, Julia'],
  ['person', 'Frau Dr. med. Julia Schneider', 'Schneider, Dr. Julia'],
  ['person', 'Julia Schneider', 'Julia\r\n> Schneider'],
  ['person', 'Julia Schneider', 'Julia Schnei-\nder'],
  ['person', 'Jürgen Strauß', 'JU\u0308RGEN STRAUSS'],
  ['person', 'Jürgen Müller-Lenz', 'Juergen Mueller Lenz'],
  ['person', 'İpek Yıldız', 'IPEK YILDIZ'],
  ['email', 'al+x@example.org', 'AL%2Bx%40Example.org'],
  ['email', 'jo@example.org', 'jo [at] example [dot] org'],
  ['phone', '+4930901820', '030 / 90 18 20'],
  ['phone', '+49 (0)30 901820', '0049 30 901820'],
  ['phone', '+14155550134', '415.555.0134'],
  ['phone', '4155550134', '1-415-555-0134'],
  ['phone', '+44 20 7946 0381', '011 44 20 7946 0381'],
  ['phone', '+7 495 123-45-67', '8 (495) 123-45-67'],
  ['phone', '+39 06 6988 4857', '06 69884857'],
  ['iban', 'DE89370400440532013000', 'de89 3704 0044 0532 0130 00'],
  ['address', '12 Oak Ave., St. Louis', '12 OAK AVE\nST LOUIS'],
])('matches the %s %j and %j, either way round', (type, a, b) => {
  expect([takes(type, a, b), takes(type, b, a)]).toEqual([true, true]);
});

it.each([
  ['person', 'Julia Schneider', 'Julia M. Schneider', 'person'],
  ['phone', '415-555-0134', '415-555-0134 x22', 'phone'],
  ['person', 'Schneider, Julia', 'Julia Schneider', 'company'],
  ['phone', '+1 415 555 0134', '4155550134', 'customer_id'],
  ['ip', '215.55.50.134', '215.55.50.134', 'phone'],
  ['phone', '215.55.50.134', '215.55.50.134', 'ip'],
  ['order', '030901820', '+49 30 901820', 'phone'],
])('lets the %s %j take %j, found as %s', (type, revoked, held, heldAs) => {
  expect(takes(type, revoked, held, heldAs)).toBe(true);
});

it.each([
  ['person', 'James Lee', 'Lee James', 'person'],
  ['person', 'Julia Schneider', 'Julia', 'person'],
  ['person', 'Julia A. Schneider', 'Julia M. Schneider', 'person'],
  ['email', 'a.b@example.org', 'ab@example.org', 'email'],
  ['phone', '+49 30 901820', '+43 30 901820', 'phone'],
  ['phone', '415-555-0134 x22', '415-555-0134 x23', 'phone'],
  ['phone', '1-800-FLOWERS', '1-800-CONTACTS', 'phone'],
  ['ip', '101.12.3.44', '10.112.34.4', 'ip'],
  ['date_of_birth', '1.12.1990', '11.2.1990', 'date_of_birth'],
  ['order', '10115', '10115', 'postal_code'],
])('keeps the %s %j apart from %j, found as %s', (type, revoked, held, heldAs) => {
  expect(takes(type, revoked, held, heldAs)).toBe(false);
});
