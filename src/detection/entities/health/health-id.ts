import { list } from '../../../common/text/words';
import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { keyed, labelled, prefixed } from '../rules';
import { groupedReference, isReference, reference } from '../rules/labelled';

export const healthId = defineEntity({
  name: 'health_id',
  prefix: 'h',
  category: 'health',
  level: 1,
  label: 'health ID',
  description: 'A labelled medical record, patient, prescription or health plan number.',
  aliases: ['MRN'],
  canonical: compactUpper,
  rules: [
    labelled({
      labels: labelsFor('health_id'),
      pattern: groupedReference(4),
      reach: 0,
    }),
    labelled({ labels: list('mrn, medical record number, patient id'), pattern: reference(6), confidence: 0.8 }),
    labelled({ labels: ['patient'], pattern: new RegExp(`(?<=# ?)${reference(4).source}`), reach: 0 }),
    keyed({
      keys: list('mrn, medical record, patient id, patient number, health id, insurance id'),
      accepts: isReference,
      confidence: 0.7,
    }),
    prefixed({ prefixes: ['MRN-'], rest: reference(4), confidence: 0.9 }),
  ],
  examples: [
    'See MRN «00912774» and «MRN-448120».',
    'Medical record number: «A12-44-9081»; member ID «XJK440912774»',
    'The MRN for this visit is «4471902».',
    'NHC: «7456734». Fallnr.: «2024118834», Pat.-ID «771204»',
    { key: 'patientId', text: '«P-10442»' },
  ],
  nearMisses: [{ text: 'The medical record of 2024-03-12 lists Rx 500 mg.', why: 'a date and a dose' }],
});
