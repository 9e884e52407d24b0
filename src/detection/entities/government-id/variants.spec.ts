import { GOVERNMENT_IDS } from '.';
import { createPatternScan } from '../../patterns';

const scan = createPatternScan();
const ownTypes = new Set(GOVERNMENT_IDS.map(({ name }) => name));

/** The text with each official number between « and ». */
const marked = (text) =>
  scan(text.replace(/[«»]/g, ''), { language: 'en', threshold: 0.5 })
    .filter(({ type }) => ownTypes.has(type))
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end }) => `${result.slice(0, start)}«${result.slice(start, end)}»${result.slice(end)}`,
      text.replace(/[«»]/g, ''),
    );

const HIDDEN = [
  'SSN«536418072» on file',
  'Her SSN, which I copied from the form, is «536418072».',
  'SSN:\n«536418072»',
  'social security #: «536.41.8072»',
  'SSN «536 - 41 - 8072» 1985',
  'SSNs «536-41-8072» and «432-11-8890»',
  'name,ssn\nAnn,«536-41-8072»',
  '{"social_security_number":«536418072»}',
  '<ssn>«536418072»</ssn>',
  'Our employer ID number (EIN) is «84-2917465».',
  'our ein is «84-2917465»',
  'Taxpayer ID «912-70-1234», filing jointly',
  'California driver license «D1234567», class C',
  'My drivers licence no is «MORGA 753116 SM9IJ» thanks',
  'Driver’s License Number (Texas): «12345678»',
  'US passport no. «533380006», expiring 2031',
  'passport number is «c01x00t47» ok',
  'Pass-Nr. «C01X00T47» gültig bis 2030',
  'NI: «JK482715B»',
  'my NI no. is «jk 48 27 15 b» and',
  'National Insurance number «JK 48 27 15» without the letter',
  'NHS No: «9994716204» DOB 1980',
  'UTR: «1234567890»',
  'SteuerID «86095742719»',
  'Die steuerliche Identifikationsnummer meiner Tochter ist «86 095 742 719».',
  'Meine Rentenversicherungsnummer lautet «65 170839 J 003», danke',
  'Meine Versichertennummer bei der AOK ist «A123456789».',
  'AHV-Nummer «756.1234.5678.97» bitte',
  'N° SS : «1 85 05 78 006 084 36»',
  'numero de securite sociale «185057800608436»',
  'NIR : «1 85 05 78 006 084 / 36»',
  'SIRET n° «73282932000074», TVA «FR 44 732829320»',
  'DNI: «48271935 H» y teléfono',
  'con DNI «48271935» y domicilio',
  'mi nie es «y1234567x» y vivo',
  'C.F. «VRNLCU79D14L219I»',
  'P.IVA «IT00743110157»',
  'bsn: «9999 93 641»',
  'Numer PESEL: «44051401358»',
  'personnummer «880320-0017»',
  'Aadhaar no. «9999-4105-7058»',
  'PAN: «bqrpt4821k»',
  'CPF/MF nº «384.916.275-37», RG nº «12.345.678-9» SSP/SP',
  'Social Insurance Number (SIN): «130-692-544»',
  'my sin number is «130692544»',
  'My SIN for the tax slip is «130 692 545».',
  'Medicare no. «2123 45670 1»',
  'My Medicare is «2123 45678 1».',
  'Emirates ID «784-1990-1234567-1» expires',
  'Kfz-Kennzeichen: «B-XY 123», Farbe blau',
  'licence plate «AB12 CDE» parked outside',
];

const KEPT = [
  'Please do not send your SSN by email; call 415-555-0134.',
  'If you lost your passport, call 0300 222 0000.',
  'Passport photos cost 15.00 and take 10 minutes',
  'The passport office processed 1200000 applications',
  'social media reached 120000000 people',
  'Pass 12345678 to the function',
  'Ring the NHS on 0300 311 2233',
  'the tax code 1257L applies',
  'Order 114-7302958-6614027 and invoice 2024-000123',
  'Request 45318260-7714-4291-af68-973e8e1904bf failed',
  'uid 258EAFA5-E914-47DA-95CA-C5AB0DC85B11',
  'backup 20250819-1409 and build 250819-140912',
  'It costs 1.234.567-8 or 100 200 300',
  'Er hat ein 123456789 Teile Puzzle',
  'License: Apache-2.0, SPDX license number 2',
];

describe('official numbers as people write them', () => {
  it('hides the whole number', () => {
    expect(HIDDEN.map(marked)).toEqual(HIDDEN);
  });

  it('leaves other numbers near the same words', () => {
    expect(KEPT.map(marked)).toEqual(KEPT);
  });
});
