import { labelsFor } from '../../languages';
import { weightedSum } from '../checksums';
import { defineEntity } from '../entity-type';
import { compactUpper, digitsOnly } from '../forms';
import { digits, labelled, list, shaped } from '../rules';

export const routingNumber = defineEntity({
  name: 'routing_number',
  prefix: 'rt',
  category: 'financial',
  level: 1,
  label: 'routing number',
  description:
    "A bank's routing code: ABA in the US, transit in Canada, BSB in Australia, BLZ in Germany, IFSC in India.",
  aliases: ['ROUTING'],
  shortForm: 'last-digits',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list('routing, routing transit, aba, rtn, ach'),
      pattern: digits(9),
      validate: (value) => weightedSum(value, [3, 7, 1, 3, 7, 1, 3, 7, 1]) % 10 === 0,
    }),
    labelled({ labels: ['transit number'], pattern: /\d{5}(?:-\d{3})?/, reach: 0 }),
    labelled({ labels: ['bsb'], pattern: digits(6) }),
    labelled({ labels: list('blz, bank leitzahl'), pattern: digits(8) }),
    labelled({ labels: ['ifsc'], pattern: /[A-Z]{4}0[A-Z\d]{6}/i }),
  ],
  examples: [
    'The routing number is «121000358».',
    'ABA# «123456789»',
    'BSB «062-000», BLZ «370 400 44», IFSC «HDFC0001234»',
  ],
  nearMisses: [{ text: 'The routing table has 1200 entries.', why: 'too short' }],
});

export const ukSortCode = defineEntity({
  name: 'uk_sort_code',
  prefix: 'sort',
  category: 'financial',
  level: 1,
  label: 'sort code',
  description: 'The sort code of a UK or Irish bank branch.',
  country: 'GB',
  canonical: digitsOnly,
  rules: [
    labelled({ labels: list('sort code, sorting code, s c'), pattern: digits(6) }),
    shaped({ shapes: ['##-##-##'], pattern: /.{8}(?=[ ,/]{1,3}\d{8}\b)/, confidence: 0.8 }),
  ],
  examples: ['Sort code «60-16-13»', 'Pay «20-00-00» 55779911', { key: 'sortCode', text: '«601613»' }],
  nearMisses: [{ text: 'Sort by date: 12-03-24', why: 'no label' }],
});

/** Not a date or a sum of money. */
const ACCOUNT =
  /(?!\d{4}-\d\d-\d\d\b|(?:\d\d-\d\d|19\d\d|20\d\d)-\d{4}\b(?!-))(?=(?:[ -]?\d){6})\d{2,20}(?:[ -]\d{2,12}){0,5}(?![.,]\d)/;

export const bankAccount = defineEntity({
  name: 'bank_account',
  prefix: 'acct',
  category: 'financial',
  level: 1,
  label: 'account number',
  description: 'A labelled account number that is no IBAN.',
  shortForm: 'last-digits',
  canonical: digitsOnly,
  rules: [
    labelled({ labels: labelsFor('bank_account'), pattern: ACCOUNT, confidence: 0.8 }),
    labelled({
      labels: list(
        'account, acct, acc, a c, checking, savings, konto, kto, compte, rib, cuenta, conto, conta, rekening',
      ),
      // Several of these words are also verbs: "on compte 362 500 naissances".
      pattern: new RegExp(String.raw`(?=(?:[ -]?\d){8})${ACCOUNT.source}`),
      reach: 0,
      confidence: 0.7,
    }),
    shaped({ shapes: ['########'], pattern: /(?<=(?<![\d-])\d\d-\d\d-\d\d[ ,/]{1,3})\d{8}/, confidence: 0.65 }),
  ],
  examples: [
    'Account number: «31926819»',
    'Pay 20-00-00 «55779911»',
    'acct #«0012-3456-789»',
    'Kontonummer «532013000»',
    'into account «000123456789».',
  ],
  nearMisses: [{ text: 'I opened the account 2024-03-12; savings 125000.50', why: 'a date and a sum' }],
});

let regions: Intl.DisplayNames | undefined;

/** Letters five and six name a country, which rules out most words in capitals. */
function hasCountry(value: string): boolean {
  regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return regions.of(compactUpper(value).slice(4, 6)) !== undefined;
}

export const bic = defineEntity({
  name: 'bic',
  prefix: 'bic',
  category: 'financial',
  level: 2,
  label: 'BIC',
  description: "A bank's labelled SWIFT code.",
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list('bic, swift'),
      pattern: /[A-Z]{4} ?[A-Z]{2} ?[A-Z\d]{2}(?:[A-Z\d]{3}| XXX)?/,
      validate: hasCountry,
      strict: true,
    }),
  ],
  examples: ['BIC: «COBADEFFXXX»', 'SWIFT code is «CHASUS33».'],
  nearMisses: [{ text: 'SWIFT TRANSFER received; Swift language', why: 'words' }],
});
