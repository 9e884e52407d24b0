import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { labelled, list, shaped, type Rule } from '../rules';
import { documentNumber } from './layouts';

const DOCUMENT = { category: 'government_id', level: 1, canonical: compactUpper } as const;
const POINTER = String.raw`(?:[:#),=°]|\b(?:is|was|number|no\.?|[Nn]r\.?|ist|lautet|est|le|es|el|è|é|[A-Z][A-Za-z]{1,12}))`;
const ADJACENT_NUMBER = documentNumber(5);
/** Further from its label, a value needs letters, or words that point to it. */
const DISTANT_NUMBER = new RegExp(`(?:(?=[A-Za-z])|(?<=${POINTER} ?))${documentNumber(6).source}`);

/** Formats differ by country and year, so the label decides. */
const numberAfter = (labels: string, confidence: number, notAfter?: RegExp): Rule[] => [
  labelled({ labels: list(labels), pattern: ADJACENT_NUMBER, reach: 0, confidence, notAfter }),
  labelled({ labels: list(labels), pattern: DISTANT_NUMBER, reach: 4, confidence: confidence - 0.05, notAfter }),
];

export const passport = defineEntity({
  ...DOCUMENT,
  name: 'passport',
  prefix: 'pp',
  label: 'passport',
  description: 'A passport number of any country, or the machine-readable lines of a passport.',
  rules: [
    ...numberAfter(labelsFor('passport').concat(list('pasaport')).join(', '), 0.88),
    // German numbers may have as few as two digits.
    labelled({
      labels: list('passport, reisepass, reisepass nummer, reisepass nr, pass nummer, pass nr'),
      pattern: /[C-K](?=(?:[A-Z]{0,6}\d){2})[A-Z\d]{8}/,
    }),
    {
      on: { literals: ['P<'] },
      find(search, start) {
        const lines = /^P<[A-Z<]{30,42}(?:\s{1,3}[A-Z\d<]{28,44})?/.exec(search.text.slice(start, start + 92));
        if (lines) search.report(start, start + lines[0].length, 0.95);
        return 0;
      },
    },
  ],
  examples: [
    'Passport «M12345678» expires soon.',
    'my passport, issued last year, is «533380006».',
    'Reisepassnummer: «CF7XK2RTM»',
    'passeport n° «12AB34567» valable',
    'Passport no. «AB 1234567» issued 2019-04-02',
    `«P<UTOERIKSSON<<ANNA<MARIA${'<'.repeat(19)}\nL898902C36UTO7408122F1204159ZE184226B<<<<<10»`,
    { key: 'passport_number', text: '«x1234567»' },
  ],
  nearMisses: [
    { text: 'My passport expires 2031-04-12.', why: 'a date' },
    { text: 'The passport fee is $13000', why: 'an amount' },
    { text: 'passport-oauth2 1.8.0', why: 'a package' },
  ],
});

export const driverLicense = defineEntity({
  ...DOCUMENT,
  name: 'driver_license',
  prefix: 'dl',
  label: 'driving licence',
  description: 'The number of a driving licence of any country.',
  rules: [
    ...numberAfter(labelsFor('drivers_license').join(', '), 0.86),
    labelled({
      labels: list('dl, license number, licence number, license no, licence no, patente'),
      pattern: documentNumber(6),
      reach: 0,
      confidence: 0.7,
      notAfter: /(?:software|product|business|export|\/) ?/i,
    }),
    // The British number spells out the surname, date of birth and initials.
    shaped({
      shapes: ['AAAAA######AA#AA', 'AAAAA######A##AA', 'AAAAA ###### AA#AA'],
      pattern: /[A-Z]{5} ?\d[0156]\d[0-3]\d\d ?[A-Z][A-Z9]\d[A-Z]{2}/,
      confidence: 0.8,
    }),
  ],
  examples: [
    "Driver's license «B1234567» expires soon.",
    'driving licence number «MORGA753116SM9IJ»',
    'DL# «S530-4600-1234»',
    'Führerscheinnummer «B072RRE2I55»',
    { key: 'driversLicense', text: '«12345678»' },
  ],
  nearMisses: [
    { text: 'I have had a driving licence since 12.03.2009.', why: 'a date' },
    { text: 'https://example.com/dl/12345678', why: 'a download path' },
  ],
});

export const nationalId = defineEntity({
  ...DOCUMENT,
  name: 'national_id',
  prefix: 'nid',
  label: 'national ID',
  description: 'A labelled identity, residence or social security number that no narrower type fits.',
  rules: [
    ...numberAfter(
      `national id, national identity, national identification,  identity card, identity number
      identity document, id card, government id, state id, citizen id, civil id, personal id, personal identity
      personal code, emirates id, iqama, residence permit, military id, aufenthaltstitel, carte d'identité
      carte nationale d'identité, pièce d'identité, titre de séjour, cni, cédula, documento de identidad
      identiteitskaart, jmbg, egn, oib, teudat zehut`,
      0.78,
    ),
    labelled({
      labels: list('id number, id no, identification number, nin, nid, nik'),
      pattern: documentNumber(7),
      reach: 0,
      confidence: 0.6,
      notAfter:
        /(?<!\b(?:my|his|her|your|their|the|and|with|an))[a-z][ _-]?(?<!\b(?:my|his|her|your|their|the|and|with|an) )/i,
    }),
  ],
  examples: ['National ID: «784-1990-1234567-1»', 'cédula «1.234.567.890»', 'my ID number is «A12345678»'],
  nearMisses: [
    { text: 'The national ID scheme began in 2010.', why: 'a year' },
    { text: 'Transaction ID number 88213456', why: 'not of a person' },
  ],
});

export const taxId = defineEntity({
  ...DOCUMENT,
  name: 'tax_id',
  prefix: 'tax',
  label: 'tax ID',
  description: 'A labelled tax number that no narrower type fits.',
  rules: [
    ...numberAfter(
      `tax id, tax number, tax no, tax identification, tax reference, tax registration, taxpayer id, taxpayer number
      taxpayer identification, identificación fiscal, fiscaal nummer, vergi no, npwp, 税号, 纳税人识别号`,
      0.78,
    ),
    labelled({ labels: list('tin, nit, ruc, afm, αφμ'), pattern: documentNumber(8), reach: 0, confidence: 0.75 }),
  ],
  examples: ['Tax ID: «C0012345678»', 'TIN «123-456-789-000»', { key: 'taxNumber', text: '«8123456789»' }],
  nearMisses: [{ text: 'tax number for 2023-2024', why: 'a tax year' }],
});
