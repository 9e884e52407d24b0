import type { EntityDefinition } from '../entity-type';
import { labelled, list } from '../rules';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

export const GERMAN_SPEAKING: readonly EntityDefinition[] = [
  ...issuedBy(
    'DE',
    {
      name: 'de_tax_id',
      prefix: 'dtx',
      aliases: ['custom:de_tax_id'],
      label: 'tax ID',
      description: 'A German personal tax number (Steuer-ID).',
      labels: `
        steuer id, steuer idnr, steuer identifikations nummer, steuerliche identifikations nummer, steuer ident
        steuerliche id, german tax id`,
      vagueLabels: 'id nr, identifikations nummer, tin, steuer nummer',
      pattern: grouped(11),
      validate: stdnumCheck('de/idnr'),
      homeShapes: '###########, ## ### ### ###',
      moreRules: [
        labelled({
          labels: list('tax id, tax identification, id nr, steuer nummer'),
          pattern: /\d\d ?\d{3} ?\d{3} ?\d{3}/,
          confidence: 0.82,
        }),
      ],
      examples: [
        'Meine Steuer-ID lautet «86 095 742 719», bitte',
        'My tax ID is «12 345 678 901» now.',
        'Steueridentifikationsnummer: «12345678901»',
        'IdNr. «86095742719»',
      ],
      nearMisses: { 'Umsatz: 86 095 742 718 Euro': 'an amount' },
    },
    {
      name: 'de_tax_number',
      prefix: 'stnr',
      label: 'tax number',
      description: 'The number of a file at a German tax office (Steuernummer).',
      labels: 'steuer nummer, steuer nr, st nr',
      pattern: grouped(13, 12, 11, 10),
      homeShapes: '###/###/#####, ##/###/#####, ###/####/####',
      examples: ['Steuernummer «181/815/08155»', 'St.-Nr.: «21/815/08150»'],
      nearMisses: { 'Steuernummer seit 01.02.2020': 'a date' },
    },
    {
      name: 'de_social_security',
      prefix: 'svnr',
      label: 'social security number',
      description: 'A German pension insurance number.',
      labels: `
        sozial versicherungs nummer, sozial versicherungs nr, renten versicherungs nummer, renten versicherungs nr
        sv nummer, sv nr, rv nummer, rv nr`,
      vagueLabels: 'versicherungs nummer, social security',
      pattern: layout('## ## ## ## A ## #'),
      validate: stdnumCheck('de/svnr'),
      formats: [
        { shapes: ['## ###### A ###', '## ###### A ## #'], confidence: 0.85, unchecked: 0.6 },
        { shapes: ['########A###'], confidence: 0.7 },
      ],
      examples: ['Sozialversicherungsnummer «15 070649 C 103»', 'Im Antrag steht «15070649C103».'],
      nearMisses: { 'Die SV-Nummer hat 12 Stellen': 'no number' },
    },
    {
      name: 'de_health_insurance',
      prefix: 'kvnr',
      category: 'health',
      label: 'health insurance number',
      description: 'A German health insurance number (Krankenversichertennummer).',
      labels: `
        kranken versicherten nummer, kranken versicherungs nummer, versicherten nummer, versicherten nr, kv nummer
        kv nr, kranken kassen nummer`,
      vagueLabels: 'versicherungs nummer, gesundheitskarte, krankenkasse',
      pattern: layout('A ### ### ###'),
      examples: ['Krankenversichertennummer: «A123456780»', 'KVNR «t 123 456 789»'],
      nearMisses: { 'Versichertennummer fehlt seit 2021': 'a year' },
    },
    {
      name: 'de_id_card',
      prefix: 'perso',
      label: 'identity card number',
      description: 'The number of a German identity card.',
      labels: 'personal ausweis, personal ausweis nummer, personal ausweis nr, ausweis nummer, ausweis nr',
      vagueLabels: 'ausweis, perso',
      pattern: /[C-Z](?=[A-Z]{0,7}\d)[A-Z\d]{8}\d?|\d{9,10}/i,
      examples: ['Personalausweis Nr. «L01X00T47»', 'Ausweisnummer «T220001293»'],
      nearMisses: { 'Personalausweis beantragt am 12.03.2024': 'a date' },
    },
  ),
  ...issuedBy(
    'AT',
    {
      name: 'at_social_security',
      prefix: 'vsnr',
      label: 'social security number',
      description: 'An Austrian social insurance number.',
      labels: 'vsnr, e card nummer',
      vagueLabels: 'sozial versicherungs nummer, versicherungs nummer, sv nr, sv nummer',
      pattern: grouped(10),
      validate: stdnumCheck('at/vnr'),
      homeShapes: '#### ######',
      examples: ['SVNR «1237 010180»', 'VSNR: «1234 010180»'],
      nearMisses: { 'SVNR unbekannt, Akt 1237': 'too short' },
    },
    {
      name: 'at_tax_number',
      prefix: 'abgk',
      label: 'tax number',
      description: 'An Austrian tax account number.',
      labels: 'abgaben konto nummer, abgaben konto',
      vagueLabels: 'steuer nummer, st nr',
      pattern: grouped(9),
      validate: stdnumCheck('at/tin'),
      examples: ['Abgabenkontonummer «59-119/9013»', 'Steuernummer «59-119/9013»'],
      nearMisses: { 'Abgabenkonto 2023': 'a year' },
    },
  ),
  ...issuedBy(
    'CH',
    {
      name: 'ch_ahv',
      prefix: 'ahv',
      label: 'AHV number',
      description: 'A Swiss social insurance number (AHV, AVS).',
      labels: 'ahv, avs, ahv nummer, ahv nr',
      pattern: grouped(13),
      validate: stdnumCheck('ch/ssn'),
      formats: [{ shapes: ['###.####.####.##'], pattern: /756[\d.]{13}/, confidence: 0.9, unchecked: 0.7 }],
      examples: ['AHV-Nr. «7569217076985»', 'Im Formular steht «756.9217.0769.85».'],
      nearMisses: { 'AHV 21 gilt seit 2024': 'the reform' },
    },
    {
      name: 'ch_uid',
      prefix: 'che',
      level: 2,
      label: 'UID',
      description: 'A Swiss business and VAT number.',
      labels: 'unternehmens identifikations nummer',
      vagueLabels: 'uid, ide, mwst, tva, vat',
      pattern: layout('che ### ### ###'),
      validate: stdnumCheck('ch/uid'),
      formats: [{ shapes: ['AAA-###.###.###'], pattern: /CHE-[\d.]{11}/i, confidence: 0.9, unchecked: 0.7 }],
      examples: ['Lieferant «CHE-100.155.212» MWST', 'UID «CHE100155212»'],
      nearMisses: { 'uid 100155212': 'a user id' },
    },
  ),
];
