import { defineEntity } from '../define-entity';
import { compactUpper } from '../forms';
import { keyed, labelled, list, prefixed } from '../rules';
import { groupedReference, isReference, reference } from '../rules/reference';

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
      labels: list(`
        mrn, medical record, health record, patient id, patient number, patient no, patient ref, chart number, chart no
        hospital number, hospital no, health id, health card, health number, health plan, health insurance, insurance id
        insurance number, member id, beneficiary id, beneficiary number, medicaid, encounter id, encounter number, rx
        prescription number, accession number, patienten nummer, patienten nr, patienten id, fall nummer, fall nr
        versicherten nummer, versicherten nr, numero de patient, numero de dossier medical, ipp, nhc, cipa, episodio, historia clinica
        pat id, pat nr, cip, tarjeta sanitaria, cartella clinica, patient nummer`),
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
