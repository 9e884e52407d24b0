import { passesLuhn } from '../checksums';
import type { EntityDefinition } from '../entity-type';
import { digitsOnly } from '../forms';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

/** The sign of the century takes no part in the check. */
const isHetu = (value: string): boolean =>
  '0123456789ABCDEFHJKLMNPRSTUVWXY'[Number(value.slice(0, 6) + value.slice(7, 10)) % 31] === value[10]?.toUpperCase();

export const NORTHERN_EUROPE: readonly EntityDefinition[] = [
  ...issuedBy('SE', {
    name: 'se_personal_number',
    prefix: 'pnr',
    label: 'personal identity number',
    description: 'A Swedish personal identity number.',
    labels: 'person nummer, person nr, samordnings nummer',
    vagueLabels: 'pnr, personal identity, personal number',
    pattern: /(?:19|20)?\d{6}[ +-]?\d{4}/,
    validate: (value) => passesLuhn(digitsOnly(value).slice(-10)),
    formats: [
      { shapes: ['######-####'], pattern: /\d\d(?:0[1-9]|1[0-2])[0-3]\d-\d{4}/, confidence: 0.6 },
      { shapes: ['########-####'], pattern: /19\d\d(?:0[1-9]|1[0-2])[0-3]\d-\d{4}/, confidence: 0.6 },
    ],
    homeShapes: '##########, ############, ########-####',
    examples: ['Mitt personnummer är «19880320-0016».', 'Patient «880320-0016»'],
    nearMisses: { 'back up at 20250819-1409': 'a time' },
  }),
  ...issuedBy('NO', {
    name: 'no_national_id',
    prefix: 'fnr',
    label: 'national identity number',
    description: 'A Norwegian birth number or D-number.',
    labels: 'fødsels nummer, fodsels nummer, fødsels nr, fnr',
    vagueLabels: 'person nummer, d nummer',
    pattern: grouped(11),
    validate: stdnumCheck('no/fodselsnummer'),
    homeShapes: '###########, ###### #####',
    examples: ['Fødselsnummer «151086 95088»'],
    nearMisses: { 'fnr 11 siffer': 'no number' },
  }),
  ...issuedBy('DK', {
    name: 'dk_cpr',
    prefix: 'cpr',
    label: 'CPR number',
    description: 'A Danish personal number.',
    labels: 'cpr nummer, cpr nr, cpr number',
    vagueLabels: 'cpr',
    pattern: layout('[0-3]#[01]### ####'),
    homeShapes: '######-####',
    examples: ['CPR-nr. «211062-5629»', 'CPR: «2110625629»'],
    nearMisses: { 'CPR at 120 a minute': 'first aid' },
  }),
  ...issuedBy('FI', {
    name: 'fi_personal_id',
    prefix: 'hetu',
    label: 'personal identity code',
    description: 'A Finnish personal identity code.',
    labels: 'henkilö tunnus, hetu, sotu, personbeteckning',
    pattern: /\d{6}[A-FU-Y+-]\d{3}[\dA-Y]/i,
    validate: isHetu,
    formats: [{ shapes: ['######-###A', '######A###A', '######A####'], confidence: 0.75 }],
    homeShapes: '######-####',
    examples: ['Henkilötunnus «131052-308T»', 'Potilas «131052-308T»'],
    nearMisses: { 'Erä 131052-308A': 'the check character does not fit' },
  }),
  ...issuedBy('IS', {
    name: 'is_kennitala',
    prefix: 'kt',
    label: 'kennitala',
    description: 'An Icelandic identity number.',
    labels: 'kennitala',
    vagueLabels: 'kt',
    pattern: grouped(10),
    validate: stdnumCheck('is/kennitala'),
    examples: ['Kennitala: «120174-3399»'],
    nearMisses: { 'kennitala 10 stafir': 'no number' },
  }),
  ...issuedBy('EE', {
    name: 'ee_personal_code',
    prefix: 'ik',
    label: 'personal code',
    description: 'An Estonian personal code.',
    labels: 'isikukood',
    pattern: grouped(11),
    validate: stdnumCheck('ee/ik'),
    homeShapes: '###########',
    examples: ['Isikukood «36805280109»'],
    nearMisses: { 'isikukood 11 numbrit': 'no number' },
  }),
];
