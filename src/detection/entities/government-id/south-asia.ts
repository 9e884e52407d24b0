import type { EntityDefinition } from '../entity-type';
import { labelled } from '../rules';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

/** The fourth letter tells the kind of holder. */
const isPan = (value: string): boolean => /^[A-Z]{3}[ABCFGHJLPT]/i.test(value);

export const SOUTH_ASIA: readonly EntityDefinition[] = [
  ...issuedBy(
    'IN',
    {
      name: 'in_aadhaar',
      prefix: 'aad',
      label: 'Aadhaar number',
      description: 'An Indian Aadhaar number.',
      labels: 'aadhaar, aadhaar card, aadhar, aadhar card, adhaar, adhar, uidai, आधार',
      vagueLabels: 'uid',
      pattern: grouped(12),
      validate: stdnumCheck('in/aadhaar'),
      formats: [{ shapes: ['#### #### ####'], confidence: 0.5 }],
      homeShapes: '############, ####-####-####',
      examples: [
        'failed for Aadhaar «9999 4105 7058» and',
        'aadhar card no «234123412345»',
        'It reads «2341 2341 2346».',
      ],
      nearMisses: {
        'Tracking 2341 2341 2346': 'labelled as something else',
        'It reads 2341 2341 2345.': 'no label, and a wrong check digit',
      },
    },
    {
      name: 'in_pan',
      prefix: 'pan',
      label: 'PAN',
      description: 'An Indian Permanent Account Number.',
      labels: 'pan card, permanent account number',
      pattern: layout('AAAAA ####A'),
      validate: isPan,
      formats: [{ shapes: ['AAAAA####A'], pattern: /[A-Z]{5}\d{4}[A-Z]/, confidence: 0.7 }],
      moreRules: [labelled({ labels: ['pan'], pattern: layout('AAAAA####A') })],
      examples: ['and PAN «BQRPT4821K»; please', 'pan no «abcde1234f»', 'It reads «BQRPT4821K».'],
      nearMisses: { 'Heat the pan to 180 C': 'cookware' },
    },
    {
      name: 'in_gstin',
      prefix: 'gst',
      level: 2,
      label: 'GSTIN',
      description: 'An Indian goods and services tax number.',
      labels: 'gstin, gst number, gst no',
      vagueLabels: 'gst',
      pattern: layout('## AAAAA####A XXX'),
      validate: stdnumCheck('in/gstin'),
      formats: [{ shapes: ['##AAAAA####A#AA', '##AAAAA####A#A#'], confidence: 0.9, unchecked: 0.7 }],
      examples: ['GSTIN «27AAPFU0939F1ZV»', 'Billed by «22AAAAA0000A1Z5».'],
      nearMisses: { 'GST number needed above 2000000': 'a limit' },
    },
    {
      name: 'in_voter_id',
      prefix: 'epic',
      label: 'voter ID',
      description: 'The number of an Indian voter card (EPIC).',
      labels: 'voter id, voter card, epic number, epic no',
      pattern: layout('AAA #######'),
      examples: ['Voter ID «ABC1234567»'],
      nearMisses: { 'epic ABC-1234 is done': 'a work item' },
    },
  ),
  ...issuedBy('PK', {
    name: 'pk_cnic',
    prefix: 'cnic',
    label: 'CNIC',
    description: 'A Pakistani identity card number.',
    labels: 'cnic, nicop',
    pattern: grouped(13),
    formats: [{ shapes: ['#####-#######-#'], confidence: 0.7 }],
    examples: ['CNIC «3520212345671»', 'Holder «35202-1234567-1»'],
    nearMisses: { 'CNIC renewed in 2022': 'a year' },
  }),
];
