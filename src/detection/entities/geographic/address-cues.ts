import { labelsFor } from '../../languages';
import { anyOf, list, type Rule } from '../rules';
import { backMatcher, caseless, countDigits, LETTERS, lookBehind, matcher } from '../rules/matching';
import * as part from './address-parts';
import { CODE_FIRST, offerStreet, TOWN_FIRST } from './address-tail';

// Addresses that something other than the kind of road gives away.

const matchBoxNumber = matcher(String.raw`\.? ?(?:#|[Nn]o\.? )?\d{1,6}(?: \d\d(?!\d)){0,2}${part.WORD_END}`);

const postBox: Rule = {
  on: {
    words: list(`
      p o box, post office box, gpo box, private bag, locked bag, postfach, postbus, boite postale, apartado, apartado de correos
      apdo, casella postale, caixa postal`),
  },
  find(search, start, labelEnd) {
    const end = matchBoxNumber(search.text, labelEnd);
    // "apartado 3" is also a section of a law.
    const confidence = /^apartado$/i.test(search.text.slice(start, labelEnd)) ? 0.3 : 0.85;
    return end < 0 ? 0 : offerStreet(search, { start, end }, confidence, TOWN_FIRST);
  },
};

const matchMilitaryUnit = backMatcher(
  String.raw`\b(?:(?:psc|cmr|unit) \d{1,5},? box \d{1,5}|us(?:s|ns|nv|cgc)(?: ${part.ANY_WORD}){1,3})${part.BREAK}`,
  'i',
);
const matchMilitaryCode = matcher(String.raw`,? A[AEP],? ${part.ZIP}\b`, 'i');

const militaryPost: Rule = {
  on: { words: list('apo, fpo, dpo') },
  find(search, start, wordEnd) {
    const end = matchMilitaryCode(search.text, wordEnd);
    const unit = end < 0 ? -1 : matchMilitaryUnit(search.text, start);
    if (end > 0) search.report(unit < 0 ? start : unit, end, 0.92);
    return 0;
  },
};

const NAME = `${part.CAPITALISED}(?: (?:${part.PARTICLE} ){0,2}${part.CAPITALISED}){0,3}`;
const HARD_BREAK = String.raw`(?:,? ?\r?\n[ >]{0,8}|, )`;
const NO_STREET = caseless(
  '(?:room|raum|page|seite|order|invoice|rechnung|item|artikel|version|tel|fax|nr|no|januar[y]?|februar[y]?)',
);

const HOUSE_OR_ROAD = anyOf('Cottage, House, Farm, Lodge, Hall, Street, Road, Lane, Avenue');

const startsLine = lookBehind(/\n[ >]{0,8}/);

const matchEnglishCode = matcher(
  `(?:(?<=${part.US_STATE} )${part.ZIP}|${part.UK_POSTCODE}|${part.CANADIAN_POSTCODE})${part.WORD_END}`,
);
const matchLinesBefore = backMatcher(
  String.raw`(?<![\w.,:/$-])(?:(?:\d{1,6}[A-Za-z]?|One|Two) ${NAME}|RR \d{1,3},? Box \d{1,5}|${NAME} ${HOUSE_OR_ROAD})(?:${HARD_BREAK}${part.PLACE}){1,3}${part.BREAK}`,
);

/** A street of any name before a town and an unmistakable postcode: "4 Kingsway, London WC2B 6AN". */
const beforeEnglishPostcode: Rule = {
  on: { shapes: ['#####', 'A#*', 'AA#*'] },
  find(search, code) {
    const end = matchEnglishCode(search.text, code);
    const start = end < 0 ? -1 : matchLinesBefore(search.text, code);
    if (start >= 0) search.report(start, end, 0.8);
    return 0;
  },
};

const matchTownAfterCode = matcher(String.raw`(?:${part.DUTCH_POSTCODE}|(?!19|20)\d{4}|\d{5}) ${part.PLACE_WORD}`);
const matchStreetBefore = backMatcher(
  String.raw`${part.WORD_START}(?!${NO_STREET}\b)(?:(?:An|Auf|In|Unter|Hinter|Vor|Bei) de[mnr] |(?:Am|Im|Zum|Zur) )?(?:(?:Alte|Neue|Große|Kleine|Hohe|Lange)[rn]? )?${part.CAPITALISED}(?:,? |(?<=[a-zß]{5}))(?:\d{1,3} ?[a-z]?|s/n)(?=${HARD_BREAK}|(?:\.| -)? \d{5})(?:${HARD_BREAK}|\. | - | )(?:[A-Z]{1,2}-)?`,
);

/** A street of any name before a postcode and town: "Am Markt 3, 34127 Kassel". */
const beforeContinentalPostcode: Rule = {
  on: { shapes: ['#####', '####', '####AA'] },
  find(search, code) {
    const { text } = search;
    const start = matchTownAfterCode(text, code) < 0 ? -1 : matchStreetBefore(text, code);
    if (start < 0) return 0;
    const street = text.slice(start, code).replace(/(?<![\s>,.-])[\s>,.-]+(?:[A-Z]{1,2}-)?$/, '');
    return offerStreet(search, { start, end: start + street.length }, 0.6, CODE_FIRST);
  },
};

const matchUnit = matcher(part.UNIT);
const matchStreetBeforeUnit = backMatcher(
  String.raw`${part.WORD_START}(?:\d{1,6} ){0,2}${NAME}(?: \d{1,4}[a-z]?)?\.?${part.BREAK}`,
);

/** A street of any name before a flat or suite: "Skólavegur 12, Apt. 4". */
const beforeUnit: Rule = {
  on: { words: list('apt, apartment, suite') },
  find(search, unit) {
    const { text } = search;
    const end = matchUnit(text, unit);
    if (end < 0) return 0;
    const street = matchStreetBeforeUnit(text, unit);
    const hasStreet = street >= 0 && countDigits(text, street, unit) > 0;
    // "Office Suite 2019" is none; on a line of its own it is part of an address.
    const confidence = hasStreet ? 0.65 : startsLine(text, unit) || /^apt/i.test(text.slice(unit, end)) ? 0.5 : 0.3;
    return offerStreet(search, { start: hasStreet ? street : unit, end }, confidence, TOWN_FIRST);
  },
};

const PART = String.raw`(?:${part.PLACE_WORD}(?:(?<![${LETTERS}]{5})\.(?= \S))?|\d{1,5}[A-Za-zºª°]?(?:[/-]\d{1,4}){0,2}${part.WORD_END}(?![.:]\d))`;
const matchIntroduction = matcher(
  /(?:["']? ?[:=]| is| ist| lautet| est| es|(?<= at| en)|(?<=wohn[a-z]{1,4})(?= [AI]))[ \r\n]{1,4}["']?/,
);
const matchCapitalisedAddress = matcher(String.raw`${PART}(?:,? (?:${part.PARTICLE} ){0,2}${PART}){1,9}`);
const isOtherAddress = lookBehind(/\b(?:ip|ipv[46]|mac|e-?mail|mail|web|wallet|memory|server|base|contract)[ _-]?/i);
const NUMBER_AND_NAME = /^\d{1,5}[A-Za-z]?,? [^\d\s]{3}|[^\d\s]{3},? \d{1,4}\b/;

/** Whatever follows a label and reads like an address: "Address: 7 Kloof Nek, Cape Town". */
const afterLabel: Rule = {
  on: { words: labelsFor('address') },
  find(search, label, labelEnd) {
    const { text } = search;
    const start = matchIntroduction(text, labelEnd);
    const end = start < 0 ? -1 : matchCapitalisedAddress(text, start);
    if (end < 0 || isOtherAddress(text, label) || !NUMBER_AND_NAME.test(text.slice(start, end))) return 0;
    return offerStreet(search, { start, end }, 0.7, TOWN_FIRST);
  },
};

export const CUED_ADDRESSES: readonly Rule[] = [
  postBox,
  militaryPost,
  beforeEnglishPostcode,
  beforeContinentalPostcode,
  beforeUnit,
  afterLabel,
];
