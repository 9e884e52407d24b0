import type { Span } from '../../../common';
import type { Search } from '../rules';
import { anyOf, caseless, matcher, type Matcher } from '../rules/matching';
import * as part from './address-parts';

export const COUNTRY = anyOf(`
  USA, US, United States(?: of America)?, UK, United Kingdom, England, Scotland, Wales, Ireland, Canada, Australia, Germany
  Deutschland, Österreich, Austria, Schweiz, Switzerland, France, Spain, España, Italy, Italia, (?:The )?Netherlands, Nederland`);
/** The end of a postcode. Before a tab it is a cell in the next row of a table. */
const CODE_END = String.raw`${part.WORD_END}(?!\t|[.,/:-]\d)`;
const CLAUSE_END = String.raw`(?=$|[\r\n.,;:!?)"']| (?:and|or|by|on|for|before|please|since|with|but|is|in|at|und|et|y|e|en)\b)`;

const LETTERED_POSTCODE = String.raw`(?:${part.UK_POSTCODE}|${part.CANADIAN_POSTCODE}|[ACDEFHKNPRTVWXY]\d[\dW] [A-Z\d]{4}|(?:NSW|VIC|QLD|WA|SA|TAS|ACT|NT),? \d{4})`;

const matchUnits = matcher(`(?:${part.BREAK}${part.UNIT}){0,3}`);

const matchTownThenCode = matcher(
  String.raw`(?:(?:${part.BREAK}${part.PLACE}){0,3}?${part.BREAK}${LETTERED_POSTCODE}|(?:${part.BREAK}${part.PLACE}){1,3}?${part.BREAK}(?:${part.ZIP}|\d{6}|(?!19|20)\d{4}))${CODE_END}`,
);
/** In lower case only a state or a lettered postcode shows that the words before it are a town. */
const matchLowerCaseTown = matcher(
  `(?:${part.BREAK}${part.ANY_WORD}){0,3}?${part.BREAK}(?:${part.US_STATE},? ${part.ZIP}|${part.UK_POSTCODE}|${part.CANADIAN_POSTCODE})${CODE_END}`,
  'i',
);
const matchTownAlone = matcher(
  `, ${part.PLACE}(?:,? ${part.US_STATE}${part.WORD_END}|${CLAUSE_END})|${part.BREAK}${part.PLACE}, ${part.US_STATE}${part.WORD_END}`,
);

/** German capitalises every noun, so a town's name is one word unless something ties more to it. */
const TOWN_LINK = String.raw`(?: (?:am|im|an der|in der|ob der|aan den?|sur|de|del|de la|de los|di|la|en) | (?<=\b(?:Bad|Sankt|San|Santa|Sant|La|Le|Les|Las|Los|El|Den|A) ))`;
const matchCodeThenTown = matcher(
  String.raw`(?:\.|(?! [A-Z])${part.BREAK}${part.PLACE})??(?:${part.BREAK}|, in | in | à )${part.LEADING_POSTCODE}[.,]? (?:${part.PLACE}${CLAUSE_END}|${part.PLACE_WORD}(?:${TOWN_LINK}${part.PLACE_WORD}){0,2})` +
    String.raw`(?: \(${part.PLACE}\)| ${caseless('cedex')}(?: \d\d?)?)?(?!\t)`,
);
const matchLowerCaseCode = matcher(String.raw`,? (?:\d{5}|\d{4} ?[a-z]{2}) ${part.ANY_WORD}${part.WORD_END}`);
const matchCountry = matcher(`${part.BREAK}${COUNTRY}${part.WORD_END}(?!\t)`);

/** Ways to read the town and postcode after a street, the likeliest first. */
export const TOWN_FIRST: readonly Matcher[] = [matchTownThenCode, matchLowerCaseTown, matchCodeThenTown];
export const CODE_FIRST: readonly Matcher[] = [matchCodeThenTown, matchLowerCaseCode, matchTownThenCode];

/** With a postcode behind it, even a doubtful street is an address. */
const WITH_POSTCODE = 0.92;
const UNIT_BONUS = 0.2;

/** Reports a street with the unit, town, postcode and country that follow it. Returns the end if it has a postcode. */
export function offerStreet(search: Search, street: Span, confidence: number, localities: readonly Matcher[]): number {
  const { text } = search;
  const end = matchUnits(text, street.end);
  for (const matchLocality of localities) {
    const localityEnd = matchLocality(text, end);
    if (localityEnd < 0) continue;
    search.report(street.start, Math.max(localityEnd, matchCountry(text, localityEnd)), WITH_POSTCODE);
    return localityEnd;
  }
  const raised = end > street.end ? Math.min(confidence + UNIT_BONUS, WITH_POSTCODE) : confidence;
  search.report(street.start, Math.max(end, matchTownAlone(text, end)), raised);
  return 0;
}
