import { weightedSum } from '../checksums';
import type { EntityDefinition } from '../entity-type';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

function isMyNumber(value: string): boolean {
  const remainder = weightedSum(value, [6, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2]) % 11;
  return Number(value.at(-1)) === (remainder < 2 ? 0 : 11 - remainder);
}

/** ISO 7064 MOD 11-2. `stdnum` would also want a district that still exists. */
const isResidentId = (value: string): boolean =>
  '10X98765432'[weightedSum(value, [7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2]) % 11] ===
  value.slice(-1).toUpperCase();

export const EAST_ASIA: readonly EntityDefinition[] = [
  ...issuedBy('CN', {
    name: 'cn_resident_id',
    prefix: 'ric',
    label: 'resident ID',
    description: 'A Chinese resident identity number.',
    labels: '身份证, 身份证号, 身份证号码, 身份号码, resident identity, resident id',
    pattern: layout('###### #### #### ###X'),
    validate: isResidentId,
    formats: [
      {
        shapes: ['##################', '#################A'],
        pattern: /[1-8]\d{5}(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d{4}[\dX]/i,
        confidence: 0.8,
      },
    ],
    examples: ['我的身份证号是«11010519491231002X»。', 'Holder «11010519491231002X»'],
    nearMisses: { 'Snowflake 110105304912310021': 'no birth date in it' },
  }),
  ...issuedBy('HK', {
    name: 'hk_id',
    prefix: 'hkid',
    label: 'HKID',
    description: 'A Hong Kong identity card number.',
    labels: 'hkid, hong kong id',
    pattern: /[A-Z]{1,2}\d{6} ?(?:\([\dA]\)|[\dA])/i,
    formats: [{ shapes: ['A######(#)', 'A######(A)'], confidence: 0.75 }],
    examples: ['HKID «A123456(3)»', 'Holder «A123456(3)»'],
    nearMisses: { 'HKID since 2003': 'a year' },
  }),
  ...issuedBy('TW', {
    name: 'tw_national_id',
    prefix: 'twid',
    label: 'national ID',
    description: 'A Taiwanese national identity number.',
    labels: '身分證, 身分證字號, 身份證字號',
    pattern: layout('A#########'),
    validate: stdnumCheck('tw/natid'),
    homeShapes: 'A#########',
    examples: ['身分證字號:«A123456789»'],
    nearMisses: { 'Ticket A123456789': 'no label' },
  }),
  ...issuedBy('KR', {
    name: 'kr_rrn',
    prefix: 'krrn',
    label: 'resident registration number',
    description: 'A South Korean resident registration number.',
    labels: '주민등록번호, 주민번호, 외국인등록번호, resident registration',
    vagueLabels: 'rrn',
    pattern: grouped(13),
    formats: [{ shapes: ['######-#######'], pattern: /\d\d(?:0[1-9]|1[0-2])[0-3]\d-[1-8]\d{6}/, confidence: 0.7 }],
    examples: ['주민등록번호는 «900101-1234568»입니다', 'Holder «900101-1234568»'],
    nearMisses: { 'Batch 991399-1234568': 'no birth date in it' },
  }),
  ...issuedBy('JP', {
    name: 'jp_my_number',
    prefix: 'myn',
    label: 'My Number',
    description: 'A Japanese individual number (My Number).',
    labels: 'マイナンバー, 個人番号, my number card, individual number',
    vagueLabels: 'my number',
    pattern: grouped(12),
    validate: isMyNumber,
    homeShapes: '#### #### ####, ####-####-####, ############',
    examples: ['マイナンバーは«1234 5678 9018»です', 'My Number: «1234-5678-9018»'],
    nearMisses: { 'my number is 415 555 0134': 'a phone number' },
  }),
  ...issuedBy('SG', {
    name: 'sg_nric',
    prefix: 'nric',
    label: 'NRIC',
    description: 'A Singaporean identity number (NRIC, FIN).',
    labels: 'nric',
    vagueLabels: 'fin, ic',
    pattern: layout('[stfgm] ####### A'),
    formats: [{ shapes: ['A#######A'], pattern: /[STFGM]\d{7}[A-Z]/, confidence: 0.65 }],
    examples: ['NRIC «s1234567d»', 'Holder «S1234567D»'],
    nearMisses: { 'Model S1234567D': 'labelled as something else' },
  }),
  ...issuedBy('MY', {
    name: 'my_nric',
    prefix: 'mykad',
    label: 'MyKad number',
    description: 'A Malaysian identity card number.',
    labels: 'mykad, kad pengenalan',
    vagueLabels: 'ic, nric',
    pattern: layout('##[01]#[0-3]# ## ####'),
    homeShapes: '######-##-####',
    examples: ['MyKad «770305021234»', 'IC: «770305-02-1234»'],
    nearMisses: { 'IC 7400': 'a chip' },
  }),
  ...issuedBy('TH', {
    name: 'th_national_id',
    prefix: 'thid',
    label: 'national ID',
    description: 'A Thai national identity number.',
    labels: 'บัตรประชาชน, เลขประจำตัวประชาชน, thai id',
    pattern: grouped(13),
    validate: stdnumCheck('th/idnr'),
    formats: [{ shapes: ['#-####-#####-##-#'], confidence: 0.85, unchecked: 0.6 }],
    examples: ['Thai ID «3100600445635»', 'Holder «3-1006-00445-63-5»'],
    nearMisses: { 'Thai ID cards last 8 years': 'no number' },
  }),
];
