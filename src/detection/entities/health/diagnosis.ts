import { list } from '../../../common/text/words';
import { defineEntity } from '../entity-type';
import { keyed, labelled, shaped } from '../rules';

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
    labelled({
      labels: list('icd, icd 10, icd 10 cm, icd 10 gm, cim 10, cie 10'),
      pattern: ICD_10,
    }),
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
