import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { labelled, list, shaped } from '../rules';
import { documentNumber, stdnumCheck } from './layouts';

/** The validator for each prefix of the EU's VIES register, and for Great Britain. */
const CHECKS = new Map(
  list(`
    at/uid, be/vat, bg/vat, cy/vat, cz/dic, de/vat, dk/cvr, ee/kmkr, es/nif, fi/alv, fr/tva, gb/vat, gr/vat, hr/oib
    hu/anum, ie/vat, it/iva, lt/pvm, lu/tva, lv/pvn, mt/vat, nl/btw, pl/nip, pt/nif, ro/cif, se/vat, si/ddv, sk/dph`).map(
    (path) => [path.slice(0, 2).replace('gr', 'el').toUpperCase(), stdnumCheck(path)],
  ),
);

function isVatId(value: string): boolean {
  const compact = compactUpper(value);
  return CHECKS.get(compact.slice(0, 2))?.(compact.slice(2)) ?? false;
}

const WITH_COUNTRY = new RegExp(
  String.raw`(?:${[...CHECKS.keys(), 'XI'].join('|')})[ -]?[A-Z]{0,2}\d(?:[ .]?\d){6,11}(?:[ .]?B\d\d|[A-Z]{1,2})?`,
);

export const vatId = defineEntity({
  name: 'vat_id',
  prefix: 'vat',
  category: 'government_id',
  level: 2,
  label: 'VAT number',
  description: 'A VAT number: any with a label, and one of the EU or Great Britain by its prefix and check digits.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list('vat, ust, ust idnr, uid, mwst, tva, iva, btw, nif, nip, dič, moms, tax id'),
      pattern: WITH_COUNTRY,
      validate: isVatId,
      confidence: 0.99,
    }),
    labelled({
      labels: list(`
        vat id, vat number, vat no, vat reg, vat registration, vatin, ust id, ust idnr, uid nummer, uid nr
        umsatzsteuer id, umsatzsteuer identifikations nummer, numéro de tva, tva intracommunautaire, partita iva, p iva
        btw nummer, btw id, momsregistreringsnummer`),
      pattern: documentNumber(7),
      reach: 0,
    }),
    shaped({
      shapes: ['AA########*', 'AAA########', 'AAA#######A', 'AA#######A*', 'AA ###*'],
      pattern: WITH_COUNTRY,
      validate: isVatId,
      confidence: 0.7,
    }),
  ],
  examples: [
    'USt-IdNr.: «DE 136 695 976»',
    'Invoice from «DE136695976».',
    'VAT «NL004495445B01»',
    'Partita IVA «00743110157»',
    'VAT No. «GB 980 7806 84»',
  ],
  nearMisses: [
    { text: 'VAT 1250000.00', why: 'an amount' },
    { text: 'Flight DE136695977', why: 'no label, and a wrong check digit' },
  ],
});
