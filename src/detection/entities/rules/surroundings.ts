import { anyOf, codeAt, isAlphanumeric, isDigit, lookBehind } from './matching';

/** Words that name the number right after them. */
const ALWAYS = anyOf(`
  order, tracking, parcel, shipment, consignment, waybill, awb, invoice, receipt, ticket, confirmation, transaction, txn
  serial, s/n, sku, isbn(?:-1[03])?, ean, upc, gtin, issn, doi, pmid, po, rma, imei, patent, barcode, version, build
  ref, (?<!for |your )reference, population, revenue, part, item, model, product, article, batch
  revision, commit, pid, seed, checksum, offset, timestamp, ts, epoch, (?:created|updated|expires)(?:_?at)?, iat, bytes
  bestellung, auftrag, rechnung, sendung, commande, facture, colis, suivi, pedido, factura, seguimiento, ordine, fattura`);
/** Words that do so only with "number", a colon or the like: "any time 555-0100" is still a phone number. */
const WHEN_MARKED = anyOf(`
  case, booking, lot, release, error, hash, size, count, total
  time, exp, ms, request, trace, span, event, message, job, run, task, issue, process, tweet, post, quote, value, result
  bestell, auftrags, rechnungs, sendungs, artikel, serien, vorgangs, r[ée]f[ée]rence, referencia`);
const NUMBER_WORD = String.raw`[ _-]?(?:numbers?|num|no|nr|n[°º]|id|code|ref|nummer|num[ée]ro)\.?`;
const COPULA = '(?: (?:is|was|ist|lautet|est|es))?';

/** Whether the words before `at` say that the number is of something impersonal: "tracking number", `"created_at":`. */
export const followsHarmlessLabel = lookBehind(
  `(?<![a-z])(?:(?:${ALWAYS}(?:${NUMBER_WORD})?|${WHEN_MARKED}${NUMBER_WORD})${COPULA}[ :=#"']{1,4}` +
    `|${WHEN_MARKED}[". ]?[:=#][ "']{0,2})`,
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
