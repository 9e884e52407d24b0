import { anyOf, caseless, LETTERS } from '../rules/matching';

// Sources of the case-sensitive patterns from which addresses are built.

export const CAPITAL = '[A-ZÀ-ÖØ-ÞĀČĐİŁŌŚŞŠŻŽ]';
export const WORD_START = `(?<![${LETTERS}0-9])`;
export const WORD_END = `(?![${LETTERS}0-9])`;
export const ANY_WORD = `[${LETTERS}][${LETTERS}'-]{0,30}`;
export const CAPITALISED = `${CAPITAL}[${LETTERS}'-]{0,30}`;
/** The small words inside names: "rue de la Paix", "Newcastle upon Tyne". */
export const PARTICLE = anyOf(`
  de, del, dels, des, du, da, das, do, dos, di, dei, degli, della, delle, la, las, le, les, los, el, sur, sous, aux, van, der, den, upon`);

/** Between the parts of an address: a comma, a line break with any quoting, or a space. A bare comma parts CSV cells. */
export const BREAK = String.raw`(?:,? {0,2}(?:\r?\n[ >]{0,8}){1,2}|, {1,2}| - | {1,2})`;

export const US_STATE = anyOf(`
  A[LKZRSEAP], C[AOT], D[EC], FL, G[AU], HI, I[DLNA], K[SY], LA, M[EDAINSOT], N[EVHJMYCD], O[HKR], P[AR], RI, S[CD], T[NX], UT
  V[TAI], W[AVIY]`);
export const ZIP = String.raw`\d{5}(?:-\d{4})?`;
export const UK_POSTCODE = String.raw`[A-PR-UWYZ][A-HK-Y]?\d[A-Z\d]? ?\d[ABD-HJLNP-UW-Z]{2}`;
export const CANADIAN_POSTCODE = String.raw`[ABCEGHJ-NPRSTVXY]\d[A-Z] ?\d[A-Z]\d`;
export const DUTCH_POSTCODE = String.raw`[1-9]\d{3} ?[A-Z]{2}`;
/** The postcodes that stand before the town. */
export const LEADING_POSTCODE = String.raw`(?:${DUTCH_POSTCODE}|(?:[A-Z]{1,2}-|C\.?P\.?:? ?)?(?:\d{4,5}(?:-\d{3})?|\d\d[.-]\d{3}|\d{3} \d\d))`;

const NO_PLACE = anyOf(String.raw`
  I, I'm, I'll, The, My, We, It, He, She, They, You, Please, Thanks, Thank, Regards, Best, Call, Phone, Mobile, Order, Attn, Mr, Mrs, Ms, Dr
  Tel[a-zé]{0,6}, Tl?f[a-z]{0,2}, Fax, E-?[Mm]ail, Mail, Correo, Euros?, EUR, USD, Uhr, [A-Z][a-z]{2,5}day`);
/** A word of a place's name; not the label of the next field, nor the start of an email address. */
export const PLACE_WORD = String.raw`(?!${NO_PLACE}${WORD_END})(?:(?:S[Tt]|Ste|F[Tt]|M[Tt])\. )?${CAPITALISED}(?![${LETTERS}0-9'@:-]|\.[a-z])`;
export const PLACE = `${PLACE_WORD}(?: (?:${PARTICLE} ){0,2}${PLACE_WORD}){0,3}`;

const UNIT_WORD = caseless(
  anyOf('apt, apartment, appt, suite, ste, unit, flat, floor, fl, room, rm, building, bldg, level, lot, box, block'),
);
export const UNIT = String.raw`(?:(?:${UNIT_WORD}\.? ?#?|# ?)(?:[A-Za-z]?-?\d{1,5}(?:-?[A-Za-z])?|(?<= )[A-Z])|\d{1,3}${caseless('(?:st|nd|rd|th) (?:floor|fl)')})${WORD_END}`;

const NO_QUANTITY = String.raw`(?! de [a-z]{4,10} de \d|[.,:]\d{1,3}\b(?! ?[ºª°oA-Z])| ?(?:%|€|km|Uhr|Euro|Min|Meter|Jahre|Kilometer|veces|años|days?\b))`;
/** A house number as it follows the street. */
export const HOUSE = String.raw`(?!(?:19|20)\d\d\b)\d{1,4}(?:[A-Za-z]| [a-dA-D](?=$|[,.\r\n]| \d{4})| bis)?(?: ?[/-] ?\d{1,3}[A-Za-z]?|[/-](?:[A-Z]|I{2,3}|hs)){0,2}${WORD_END}${NO_QUANTITY}`;
