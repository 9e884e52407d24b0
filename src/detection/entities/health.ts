import { list } from '../../common/text/words';
import { labelsFor } from '../languages';
import { defineEntity } from './entity-type';
import { compactUpper } from './forms';
import { keyed, labelled, prefixed, shaped } from './rules';
import { groupedReference, isReference, reference } from './rules/labelled';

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
    labelled({ labels: labelsFor('health_id'), pattern: groupedReference(4), reach: 0 }),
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

const ICD_10 = /[A-Z]\d[\dAB](?:\.?\d[\dA-Z]{0,3}|\.X[\dA-Z]{1,3})?/;

export const diagnosis = defineEntity({
  name: 'diagnosis',
  prefix: 'dx',
  category: 'health',
  level: 3,
  label: 'diagnosis',
  description:
    'An ICD-10 or SNOMED CT code, or the value under a key such as `diagnosis`. Illnesses named in prose are not found.',
  rules: [
    labelled({ labels: list('icd, icd 10, icd 10 cm, icd 10 gm, cim 10, cie 10'), pattern: ICD_10 }),
    labelled({
      labels: list('diagnosis, diagnoses, diagnosed with, dx, diagnose, diagnostic, diagnostico'),
      pattern: ICD_10,
      reach: 0,
    }),
    labelled({ labels: list('snomed, snomed ct, sctid, sct'), pattern: /\d{6,18}/ }),
    // Chapter V is left out: "V10.2" is nearly always a version.
    shaped({ shapes: ['A##.#*'], pattern: /[A-TZ]\d\d\.\d[\dX]{0,2}[ADS]?/, confidence: 0.55 }),
    keyed({
      keys: list('diagnosis, diagnoses, diagnose, diagnostico, medical condition'),
      accepts: (value) => value.length > 2,
      maxLength: 120,
    }),
  ],
  examples: [
    'ICD-10: «I10», with diabetes («E11.9») and «S72.001A».',
    'SNOMED CT «44054006»',
    { key: 'primaryDiagnosis', text: '«type 2 diabetes»' },
  ],
  nearMisses: [{ text: 'Take the A40 to gate B12, firmware V10.2', why: 'no label' }],
});
