import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { labelled, list, shaped } from '../rules';

/** Up to four groups of capitals and digits, at least one digit among them. */
const IN_CAPITALS =
  /(?=[A-ZÄÖÜ -]{0,8}\d)(?!(?:19|20)\d\d(?![ -]?[A-Z]{2})|\d\d?-\d\d?-\d)(?=[A-ZÄÖÜ\d -]{4}[A-Z\d -]{0,2}[A-Z\d])[A-ZÄÖÜ\d]{1,10}(?:[ -](?!I |A )[A-Z\d]{1,5}(?![a-z])){0,3}/;
/** In small letters a space would let words in, save in the British format. */
const IN_SMALL_LETTERS = /[a-z]{2}\d\d [a-z]{3}|(?=[a-z-]{0,7}\d)(?=[\d-]{0,5}[a-z])[a-z\d][a-z\d-]{3,9}[a-z\d]/;
const WITH_LETTERS = new RegExp(`(?=[\\d -]{0,5}[A-Z]{2})(?=.{0,8}\\d\\d)${IN_CAPITALS.source}`);

export const licensePlate = defineEntity({
  name: 'license_plate',
  prefix: 'lp',
  category: 'government_id',
  level: 2,
  label: 'licence plate',
  description: 'The registration plate of a vehicle.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list(`
        license plate, licence plate, number plate, plate number, plate no, registration plate, vehicle registration
        car registration, car reg, vehicle reg, reg plate, vehicle number, kennzeichen, nummernschild, autokennzeichen
        immatriculation, targa, kenteken, nummerplaat, numer rejestracyjny`),
      pattern: new RegExp(`${IN_CAPITALS.source}|${IN_SMALL_LETTERS.source}`),
      reach: 0,
    }),
    labelled({
      labels: list('plate, plates, reg, rego, registration, plaque, placa, placas, matrícula, kennzeichen'),
      pattern: WITH_LETTERS,
      reach: 1,
      confidence: 0.7,
    }),
    shaped({ shapes: ['AA-###-AA'], pattern: /[A-Z]{2}-\d{3}-[A-Z]{2}/, confidence: 0.55 }),
    shaped({ shapes: ['AA## AAA'], pattern: /[A-HK-PR-Y][A-HJ-PR-Y][0-25-7]\d [A-HJ-PR-Z]{3}/, confidence: 0.4 }),
  ],
  examples: [
    'License plate «7ABC123» was towed.',
    'Kennzeichen «M-AB 1234» steht im Hof',
    'my number plate is «ab12 cde»',
    'a van with plate «ABC-1234» I think',
    'La voiture «AB-123-CD» est garée.',
  ],
  nearMisses: [
    { text: 'a steel plate 1200 mm wide', why: 'a size' },
    { text: 'vehicle registration 2024 is due', why: 'a year' },
  ],
});
