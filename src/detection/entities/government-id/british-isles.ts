import { weightedSum } from '../checksums';
import type { EntityDefinition } from '../entity-type';
import { compactUpper } from '../forms';
import { labelled, list } from '../rules';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

/** `stdnum` knows only the prefixes in use, and people try others. These letters are never used. */
const isNino = (value: string): boolean => /^[^DFIQUV][^DFIOQUV]\d{6}[A-D]?$/.test(compactUpper(value));

const isNhsNumber = (value: string): boolean => weightedSum(value, [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0;

export const BRITISH_ISLES: readonly EntityDefinition[] = [
  ...issuedBy(
    'GB',
    {
      name: 'uk_nino',
      prefix: 'nino',
      aliases: ['NIN'],
      label: 'National Insurance number',
      description: 'A UK National Insurance number.',
      labels: 'national insurance, ni number, ni no',
      pattern: layout('AA ## ## ##(?: [a-d])?'),
      validate: isNino,
      formats: [
        {
          shapes: ['AA ## ## ## A', 'AA-##-##-##-A', 'AA ###### A'],
          pattern: /[A-Z]{2}[\d -]{8,10}[A-D]/,
          confidence: 0.8,
          unchecked: 0.55,
        },
        { shapes: ['AA######A'], pattern: /[A-Z]{2}\d{6}[A-D]/i, confidence: 0.7, unchecked: 0.5 },
      ],
      moreRules: [labelled({ labels: list('nino, nin, ni'), pattern: layout('AA ## ## ## [a-d]'), reach: 2 })],
      examples: [
        'It reads «AB 12 34 56 C» on the payslip.',
        'my ni number is «qq123456c»',
        'NINO: «QQ 12 34 56 C»',
        'It reads «JK482715B».',
        'National Insurance number «jk 48 27\n15 b»',
      ],
      nearMisses: { 'SKU AB123456C': 'labelled as something else', 'national insurance rose in 2022': 'a year' },
    },
    {
      name: 'uk_nhs',
      prefix: 'nhs',
      category: 'health',
      label: 'NHS number',
      description: 'The number of an NHS patient (also CHI and H&C).',
      labels: 'nhs number, nhs no, nhs id, chi number, chi no, h&c number',
      vagueLabels: 'nhs',
      pattern: grouped(10),
      validate: isNhsNumber,
      homeShapes: '### ### ####, ###-###-####',
      moreRules: [labelled({ labels: ['nhs'], pattern: layout('[1-9]## ### ####'), reach: 0 })],
      examples: [
        'NHS number «999 471 6204», seen today',
        'NHS: «943-476-5918»',
        { text: 'It reads «943 476 5919».', country: 'GB' },
      ],
      nearMisses: { 'Ring NHS 111': 'the helpline', 'Ring the NHS on 0300 311 2233': 'a phone number' },
    },
    {
      name: 'uk_utr',
      prefix: 'utr',
      label: 'UTR',
      description: 'A UK Unique Taxpayer Reference.',
      labels: 'utr, unique taxpayer reference, unique tax reference',
      pattern: layout('##### #####k?'),
      examples: ['My UTR is «19554 19604».'],
      nearMisses: { "the 3' UTR spans 1200 bases": 'part of a gene' },
    },
  ),
  ...issuedBy('IE', {
    name: 'ie_pps',
    prefix: 'pps',
    label: 'PPS number',
    description: 'An Irish Personal Public Service number.',
    labels: 'ppsn, pps number, pps no, personal public service',
    vagueLabels: 'pps',
    pattern: /\d{7} ?[A-W][ABHTWX]?|\d{7}[a-w][abhtwx]?/,
    validate: stdnumCheck('ie/pps'),
    homeShapes: '#######A, #######AA',
    examples: ['PPSN «6433435F»', 'my pps is «6433435f»'],
    nearMisses: { 'peaks at 1200000 pps': 'packets a second' },
  }),
];
