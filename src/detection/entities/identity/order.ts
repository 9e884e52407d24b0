import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { keyed, labelled, list, prefixed } from '../rules';
import { isReference, reference } from '../rules/labelled';

export const order = defineEntity({
  name: 'order',
  prefix: 'o',
  category: 'identity',
  level: 2,
  label: 'order',
  description: 'The number of an order or booking.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: labelsFor('order'),
      // A short plain number is a quantity ("order 1000 units") unless it is marked as a number.
      pattern: new RegExp(
        String.raw`(?:(?<=(?:[#:=°]|[Nn]o\.?|[Nn]r\.?|mber|mmer|[Ii][Dd]|is)[ "']{0,2})|(?!\d{1,4}\b(?!-)|\d{1,4}000\b))${reference(3).source}`,
      ),
      reach: 0,
      confidence: 0.78,
    }),
    labelled({
      labels: list(
        'booking reference, booking ref, booking number, booking code, confirmation number, reservation number, pnr, buchungs nummer',
      ),
      pattern: new RegExp(`(?=[A-Z]{0,5}\\d)[A-Z\\d]{6}(?![/-])|${reference(3).source}`),
      reach: 0,
      confidence: 0.75,
    }),
    keyed({
      keys: list('order id, order number, order no, order ref, bestell nummer'),
      accepts: isReference,
      confidence: 0.7,
    }),
    prefixed({ prefixes: ['ORD-', 'ORDER-', 'ORD_'], rest: reference(3), confidence: 0.85 }),
  ],
  examples: [
    'Your order «ORD-2026-4892» has shipped, and so has «ORD-77812».',
    'Order #«4821» and order number «114-7302958-6614027» and order «58213».',
    'Bestellnummer: «A-100234», commande n° «778812»',
    'Booking reference «X7K2PQ»',
    { key: 'orderId', text: '«1042»' },
  ],
  nearMisses: [
    { text: 'We order 1000 units, in order of 25000 each. ORDER BY 1. Order 2024-03-12.', why: 'no order numbers' },
  ],
});
