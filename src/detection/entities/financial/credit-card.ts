import { passesLuhn } from '../checksums';
import { defineEntity } from '../entity-type';
import { digitsOnly, inFours } from '../forms';
import { digits, keyed, labelled, list, prefixed, shaped, type Rule } from '../rules';
import { codeAt, lookBehind, matcher } from '../rules/matching';
import { FROM_PICTURE, misreadNumber } from '../rules/misread';
import { followsHarmlessLabel, standsAlone } from '../rules/surroundings';

/** The leading digits and lengths of Visa, Mastercard, Mir, Amex, Diners, JCB, Discover, UnionPay and RuPay. */
const ISSUED = /^(?:4\d{12}|(?:[456]\d|2[2-7]|35|8[12])\d{14}|3[47]\d{13}|3[0689]\d{12}|(?:1800|2131)\d{11})$/;
/** Maestro and the 19-digit cards, whose lengths many other numbers share. */
const RARELY_ISSUED = /^(?:(?:5[06-8]|6\d)\d{10,17}|(?:4\d|35)\d{17})$/;
const YEARS_OR_ROUND = /^(?:(?:19|20)\d\d|\d\d00){4}$/;

const GAP = String.raw`(?:[ ./_-]|  | - |[ -]?\r?\n)`;
const matchCard = matcher(
  String.raw`(?:\d{12,19}|\d{4}${GAP}(?:\d{6}${GAP}\d{4,5}|\d{4}${GAP}\d{4}${GAP}\d{1,4})|\d{4}(?: ?\d{4}){3})(?!\d)`,
);
const matchFifthGroup = matcher(/[ -]\d{3}(?![\d/])/);
const matchMoreFours = matcher(/ \d{4}(?![\d/-])/);
const followsFour = lookBehind(/(?<![\w/.:-])\d{4} |[A-Z]{2}\d\d /);

function confidenceOf(number: string, grouped: boolean): number {
  const valid = passesLuhn(number);
  if (ISSUED.test(number) && valid) return grouped ? 0.95 : 0.85;
  if (valid && RARELY_ISSUED.test(number)) return grouped ? 0.8 : 0.5;
  if (!grouped) return valid || ISSUED.test(number) ? 0.35 : 0;
  if (ISSUED.test(number)) return 0.65;
  return number.length === 16 && !YEARS_OR_ROUND.test(number) ? 0.55 : 0;
}

const cardByFormat: Rule = {
  on: { digits: 12 },
  find(search, start, groupEnd) {
    const { text } = search;
    let end = groupEnd - start === 4 || groupEnd - start >= 8 ? matchCard(text, start) : -1;
    if (end < 0) return 0;
    let number = digitsOnly(text.slice(start, end));
    const grouped = number.length < end - start;
    const longer = grouped && !passesLuhn(number) ? matchFifthGroup(text, end) : -1;
    if (longer > 0 && passesLuhn(text.slice(start, longer))) number = digitsOnly(text.slice(start, (end = longer)));
    const confidence = confidenceOf(number, grouped);
    if (confidence === 0 || !standsAlone(text, start, end) || codeAt(text, start - 1) === 43) return 0;
    const amidFours = grouped && (followsFour(text, start) || matchMoreFours(text, end) > 0);
    const harmless = followsHarmlessLabel(text, start);
    // A tracking number in fours passes the Luhn check somewhere in one case out of ten, so it takes both doubts.
    search.report(start, end, confidence - (amidFours ? 0.4 : 0) - (harmless ? 0.4 : 0));
    return amidFours && confidence < 0.9 ? 0 : end;
  },
};

const matchThousands = matcher(/(?<![\d,.$€£])\d{1,3}(?:,\d{3}){4,5}(?![,.]?\d)/);

/** A spreadsheet takes a card's number for a quantity. */
const withThousandsSeparators: Rule = {
  on: { shapes: ['#,###,###,###,*', '###,###,###,*'] },
  find(search, start) {
    const end = matchThousands(search.text, start);
    const number = end < 0 ? '' : digitsOnly(search.text.slice(start, end));
    if (ISSUED.test(number) && passesLuhn(number) && !number.endsWith('00000')) search.report(start, end, 0.7);
    return 0;
  },
};

function format(value: string): string {
  // A number that came partly masked has no groups to restore.
  if (/[Xx*]/.test(value)) return value;
  const number = digitsOnly(value);
  return /^3\d{13,14}$/.test(number) ? number.replace(/(.{4})(.{6})/, '$1 $2 ') : inFours(number);
}

const labels = list(`
  card, cards, cc, ccn, credit card, debit card, pan, visa, mastercard, amex, jcb, maestro, kredit karte, kredit karten, karte
  karten, carte, cb, tarjeta, carta, cartao, kaart, карта, карты, カード, カード番号, 卡号, 信用卡`);

export const creditCard = defineEntity({
  name: 'credit_card',
  prefix: 'cc',
  category: 'financial',
  level: 1,
  label: 'credit card',
  description: 'A payment card number. A label or the usual groups outweigh a failed Luhn check.',
  aliases: ['CARD'],
  shortForm: 'last-digits',
  canonical: digitsOnly,
  format,
  rules: [
    cardByFormat,
    withThousandsSeparators,
    shaped({ shapes: ['####_####_####_####'], validate: passesLuhn, confidence: 0.8 }),
    // The first track of a magnetic stripe (ISO/IEC 7813).
    prefixed({ prefixes: ['%B'], rest: /\d{12,19}(?=\^)/ }),
    misreadNumber(/^\d{13,19}$/),
    keyed({
      keys: list('card number, credit card, cc number'),
      accepts: (value) => /^[\dXx* -]{8,}\d$/.test(value),
      confidence: 0.7,
    }),
    labelled({
      labels,
      pattern: new RegExp(String.raw`\d{12,19}|(?:\d{4}[ .-]){3}\d{4}|${digits(13, 16).source}(?![ .-]?\d)`),
      validate: passesLuhn,
      confidence: 0.92,
    }),
  ],
  examples: [
    'Try «4242 4242 4242 4242», «4012.8888.8888.1881», «3714 496353 98431» or «2223003122003222».',
    'Charge «5555 5555 5555 4444» 09/28 123.',
    '«4111-1111-1111-1111» «5555-5555-5555-4444»',
    '«4111 1111\n1111 1111» and «6205 5000 0000 0000 004»',
    'It was «4111 1111 1111 1112», or «1234 5678 9012 3456».',
    'Merged: «41111111 1111 1111» and «5555 55555555 4444». As a quantity: «4,111,111,111,111,111».',
    { key: FROM_PICTURE, text: 'Paid with «4111 11111 111 1111» today' },
    'As «4012_8888_8888_1881», «%B4111111111111111»^DOE/JANE^2512',
    'What is the limit for card «584528792611»?',
    'Kreditkartennummer: «41 11 11 11 11 11 11 11»',
    { key: 'cardNumber', text: '«1234567812345678»' },
  ],
  nearMisses: [
    { text: 'a loss of 0.4111111111111111 at 1760943182251004', why: 'a decimal and a timestamp' },
    { text: 'Tracking number 4111111111111111, parcel 9400 1118 9922 3856 1047 36', why: 'tracking numbers' },
    { text: 'about $4,000,000,000,000,002 or 5,123,456,789,012,345 cells', why: 'quantities' },
    { key: FROM_PICTURE, text: '2019 2020 2021 2022, 100 200 300 400 500, 2025-03-01 2025-03-31', why: 'figures' },
    { text: '2019 2020 2021 2022', why: 'years' },
    { text: 'DE89 3704 0044 0532 0130 00', why: 'part of an IBAN' },
  ],
});
