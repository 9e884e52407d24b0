import { passesLuhn, weightedSum } from '../checksums';
import type { EntityDefinition } from '../entity-type';
import { digitsOnly } from '../forms';
import { labelled } from '../rules';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

const isMedicareNumber = (value: string): boolean =>
  weightedSum(value, [1, 3, 7, 9, 1, 3, 7, 9]) % 10 === Number(digitsOnly(value)[8]);

export const OCEANIA_AFRICA: readonly EntityDefinition[] = [
  ...issuedBy(
    'AU',
    {
      name: 'au_tfn',
      prefix: 'tfn',
      label: 'tax file number',
      description: 'An Australian tax file number.',
      labels: 'tfn, tax file number, tax file no',
      pattern: grouped(9, 8),
      validate: stdnumCheck('au/tfn'),
      homeShapes: '### ### ###',
      examples: ['Add my TFN «648 190 278» to the fund', 'tax file number: «123456782»'],
      nearMisses: { 'TFN declaration 2024': 'a year' },
    },
    {
      name: 'au_medicare',
      prefix: 'mcr',
      category: 'health',
      label: 'Medicare number',
      description: 'An Australian Medicare card number.',
      labels: 'medicare card, medicare number, medicare no',
      vagueLabels: 'medicare',
      pattern: grouped(11, 10),
      validate: isMedicareNumber,
      homeShapes: '#### ##### #',
      moreRules: [labelled({ labels: ['medicare'], pattern: /[2-6]\d{3}[ -]\d{5}[ -]\d/ })],
      examples: ['Medicare card «2123 45670 1»', 'Medicare: «2123456701»'],
      nearMisses: { 'Medicare levy of 2%': 'no number' },
    },
    {
      name: 'au_abn',
      prefix: 'abn',
      level: 2,
      label: 'ABN',
      description: 'An Australian Business Number.',
      labels: 'abn, australian business number',
      pattern: grouped(11),
      validate: stdnumCheck('au/abn'),
      homeShapes: '## ### ### ###',
      examples: ['ABN «51 824 753 556»'],
      nearMisses: { 'ABN AMRO, founded 1991': 'the bank' },
    },
  ),
  ...issuedBy(
    'NZ',
    {
      name: 'nz_ird',
      prefix: 'ird',
      label: 'IRD number',
      description: 'A New Zealand tax number.',
      labels: 'ird',
      pattern: grouped(9, 8),
      validate: stdnumCheck('nz/ird'),
      examples: ['IRD number «49-091-850»'],
      nearMisses: { 'IRD refund for 2023': 'a year' },
    },
    {
      name: 'nz_nhi',
      prefix: 'nhi',
      category: 'health',
      label: 'NHI number',
      description: 'A New Zealand National Health Index number.',
      labels: 'nhi, national health index',
      pattern: layout('AAA##XX'),
      examples: ['NHI: «ZZZ0016»'],
      nearMisses: { 'the NHI bill of 2023': 'a year' },
    },
  ),
  ...issuedBy('ZA', {
    name: 'za_id',
    prefix: 'zaid',
    label: 'ID number',
    description: 'A South African identity number.',
    labels: 'south african id, sa id number, rsa id, identiteits nommer, id nommer',
    vagueLabels: 'id number, id no, identity number',
    pattern: layout('##[01]#[0-3]# #### ## #'),
    validate: passesLuhn,
    homeShapes: '#############',
    examples: ['South African ID «800101 5009 087»', 'ID number «8001015009087»'],
    nearMisses: { 'EAN 8001015009087': 'a barcode' },
  }),
];
