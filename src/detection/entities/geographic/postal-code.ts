import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { anyOf, keyed, labelled, list, prefixed, shaped } from '../rules';
import { CANADIAN_POSTCODE, DUTCH_POSTCODE, PLACE, PLACE_WORD, UK_POSTCODE, US_STATE, ZIP } from './address-parts';

const LABELS = labelsFor('postal_code');
const ANY_POSTCODE = anyOf([
  UK_POSTCODE,
  CANADIAN_POSTCODE,
  String.raw`[A-Z]\d[\dW] ?[A-Z\d]{4}`,
  String.raw`[1-9]\d{3} ?(?!in|is|to|on|at|or|so|as|en|et|im)[A-Z]{2}`,
  String.raw`\d{2,5}-\d{3,4}|\d{3} \d\d|\d{4,6}`,
]);
const STATE_NAME = anyOf(`
  Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, Florida, Georgia, Hawaii, Idaho, Illinois
  Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota, Mississippi, Missouri
  Montana, Nebraska, Nevada, Hampshire, Jersey, New Mexico, New York, Carolina, Dakota, Ohio, Oklahoma, Oregon, Pennsylvania
  Rhode Island, Tennessee, Texas, Utah, Vermont, Virginia, Washington, Wisconsin, Wyoming`);

/** These states are also words ("user ID 12345"), so they need the comma after a town. */
const AFTER_STATE = String.raw`(?<=(?:[a-zA-Z], ?${US_STATE}(?<!, ID|,ID)|[A-Z][a-z]{2,20} ${US_STATE}(?<!ID|IN|OR|OK|ME|HI|PR|AS|MS|CT|CO)|${STATE_NAME})(?: {1,2}|, ?))`;
const UK_SHAPES = ['A#', 'A##', 'A#A', 'AA#', 'AA##', 'AA#A'].map((outward) => `${outward} #AA`);

export const postalCode = defineEntity({
  name: 'postal_code',
  prefix: 'pc',
  category: 'geographic',
  level: 2,
  label: 'postal code',
  description:
    'A postcode outside a street address: labelled, next to its town or state, or in an unmistakable format.',
  canonical: compactUpper,
  rules: [
    labelled({ labels: LABELS, pattern: new RegExp(ANY_POSTCODE, 'i') }),
    labelled({
      labels: list('zip, postal, c p'),
      pattern: new RegExp(String.raw`${ZIP}(?![./]\w)`),
      reach: 0,
      confidence: 0.75,
    }),
    labelled({ labels: ['cap'], pattern: /(?<=CAP:? )\d{5}/, reach: 0, confidence: 0.7 }),
    prefixed({ prefixes: ['〒'], rest: / ?\d{3}-?\d{4}/ }),
    // Not a size such as "M2 8GB".
    shaped({
      shapes: UK_SHAPES,
      pattern: new RegExp(`${UK_POSTCODE}(?<![GT]B|1ST|2ND|3RD|[4-9]TH)`),
      confidence: 0.75,
    }),
    shaped({ shapes: ['A#A #A#'], pattern: new RegExp(CANADIAN_POSTCODE), confidence: 0.75 }),
    shaped({ shapes: ['#####', '#####-####'], pattern: new RegExp(AFTER_STATE + ZIP), confidence: 0.75 }),
    shaped({
      shapes: ['#### AA', '####AA'],
      pattern: new RegExp(`(?!19|20)${DUTCH_POSTCODE}(?<![KMGT]B|AD|BC|[AP]M|US|HP)(?= ${PLACE_WORD})`),
      confidence: 0.55,
    }),
    shaped({
      shapes: ['#####'],
      pattern: new RegExp(
        String.raw`(?<=(?:^|\n|[,.] |\b[DEFI]-|\bin |à ))(?!\d\d000)\d{5}(?= ${PLACE}(?:$|[\r\n.,;)]| \())`,
      ),
      confidence: 0.55,
    }),
    keyed({
      keys: [...LABELS, 'zip', 'postal', 'cp', 'pst cd'],
      accepts: (value) => /^(?=.*\d)[A-Z\d -]{3,10}$/i.test(value),
    }),
  ],
  examples: [
    'My ZIP code is «94610», my postcode is «sw1a 1aa», my postal code is «100-0001».',
    'We are in «LS6 4QT», they are in «K1M 1M4».',
    'Dayton, OH «45417-2206» and Austin, Texas «78701»',
    'PLZ «34127», CP: «28041»',
    'Sie wohnt in «34127» Kassel.',
    '«1015 CJ» Amsterdam',
    { key: 'zip', text: '«0150»' },
  ],
  nearMisses: [
    { text: 'Customer ID 78901, port 54321, the M2 8GB model', why: 'other numbers' },
    { text: 'Please zip 12 files. Es kostet, 15000 Euro.', why: 'quantities' },
  ],
});
