import { anyOf, codeAt, isAlphanumeric, isDigit, lookBehind } from './matching';

const HARMLESS_LABEL = anyOf(`
  order, tracking, parcel, shipment, consignment, invoice, receipt, ticket, case, ref, reference, confirmation, booking
  transaction, txn, serial, sku, isbn, ean, upc, gtin, issn, doi, pmid, part, item, model, product, article, batch, lot, po
  version, ver, build, release, revision, commit, error, code, id, uid, pid, seed, hash, checksum, offset, size, count, total
  timestamp, time, ts, epoch, created, updated, expires, exp, iat, ms, bytes, imei, patent, application, awb
  bestell(?:ung)?, auftrags?, rechnungs?, sendungs?, artikel, serien, vorgangs?, commande, facture, colis, suivi
  r[ée]f[ée]rence, pedido, factura, referencia, seguimiento, ordine, fattura`);
const NUMBER_WORD = anyOf(String.raw`numbers?, num, no, nr, n[°º], id, code, nummer, num[ée]ro, at`);

/** Whether the words before `at` say that the number is of something impersonal: "tracking number", `"created_at":`. */
export const followsHarmlessLabel = lookBehind(
  String.raw`(?<![a-z])${HARMLESS_LABEL}(?:[ _-]?${NUMBER_WORD})?\.?(?: (?:is|was|ist|lautet|est|es))?[ :=#"']{1,4}`,
  'i',
);

const isJoint = (code: number): boolean => code === 45 || code === 46 || code === 95;

/** Whether a value is no mere part of a longer number or identifier, such as a UUID or a decimal. */
export function standsAlone(text: string, start: number, end: number): boolean {
  const before = codeAt(text, start - 1);
  const after = codeAt(text, end);
  if (isAlphanumeric(before) || isAlphanumeric(after)) return false;
  if (isJoint(before) && isDigit(codeAt(text, start - 2))) return false;
  if (before === 45 && isAlphanumeric(codeAt(text, start - 2)) && after === 45) return false;
  return !(isJoint(after) && isDigit(codeAt(text, end + 1)));
}

/** Whether a value written in groups has more groups of digits next to it, so that it may be cut from a longer number. */
export function isAmidGroups(text: string, start: number, end: number): boolean {
  const before = codeAt(text, start - 1) === 32 && isDigit(codeAt(text, start - 2));
  const after = codeAt(text, end) === 32 && isDigit(codeAt(text, end + 1));
  return (before || after) && text.slice(start, end).includes(' ');
}
