import { defineEntity } from '../entity-type';
import { labelled, list, shaped } from '../rules';

const AFTER_CARD = String.raw`(?:\d{4}[ -]?){3}\d{3,4}[ ,|]{1,3}`;
const EXPIRY = String.raw`(?:0?[1-9]|1[0-2]) ?[/-] ?(?:20)?\d\d(?![/.-]\d)`;

export const cardCvv = defineEntity({
  name: 'card_cvv',
  prefix: 'cvv',
  category: 'financial',
  level: 1,
  label: 'card security code',
  description: "A payment card's security code, after a label or after the card's number and expiry date.",
  rules: [
    labelled({
      labels: list(`
        cvv, cvv2, cvc, cvc2, cvn, csc, ccv, security code, card verification, pruf nummer, pruf ziffer, karten pruf nummer
        cryptogramme, codigo de seguridad`),
      pattern: /\d{3,4}(?![ .-]\d{3})/,
    }),
    shaped({
      shapes: ['###', '####'],
      pattern: new RegExp(String.raw`(?<=${AFTER_CARD}\d\d/\d{2,4}[ ,|]{1,3})\d{3,4}`),
      confidence: 0.8,
    }),
  ],
  examples: ['CVV: «123»', 'the security code on the back is «4821»', '4111 1111 1111 1111 09/28 «737»'],
  nearMisses: [{ text: 'The CVV has 3 digits.', why: 'no code' }],
});

export const cardExpiry = defineEntity({
  name: 'card_expiry',
  prefix: 'exp',
  category: 'financial',
  level: 2,
  label: 'card expiry date',
  description: "A payment card's expiry month, after a label or after the card's number.",
  rules: [
    labelled({
      labels: list(`
        exp, exp date, expiry, expiry date, expires, expiring, expiration, expiration date, valid thru, good thru, gultig bis
        ablauf datum, expire, caducidad, vencimiento, scadenza`),
      // "expires 10/15" is more likely a day; a card's year is 2020 or later.
      pattern: new RegExp(String.raw`(?=\d\d? ?[/-] ?[2-4])${EXPIRY}`),
      reach: 0,
      confidence: 0.65,
    }),
    shaped({ shapes: ['##/##', '##/####'], pattern: new RegExp(`(?<=${AFTER_CARD})${EXPIRY}`), confidence: 0.8 }),
  ],
  examples: ['exp. «09/28»', 'Valid thru «11/2027»', '5555 5555 5555 4444 «09/28»'],
  nearMisses: [{ text: 'The offer expires 10/15, the lease expires 09/28/2026.', why: 'days' }],
});
