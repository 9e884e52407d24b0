import { anyOf, list, type Rule } from '../rules';
import { backMatcher, caseless, codeAt, isUpper, LETTERS, lookBehind, matcher } from '../rules/matching';
import { ANY_WORD, CAPITAL, HOUSE, LEADING_POSTCODE, PARTICLE, PLACE_WORD, WORD_END } from './address-parts';
import { CODE_FIRST, offerStreet } from './address-tail';

const NAME_WORD = String.raw`(?:(?:[dl]'|dell')?(?:${CAPITAL}[a-z]{0,3}\.(?= ${CAPITAL})|${PLACE_WORD})|(?<=(?:du|de[ls]?) )\d{1,2}\.? (?:de )?${ANY_WORD}(?: 1[789]\d\d)?)`;
const LINK = String.raw`(?:(?:${PARTICLE}|y|i|e) ){0,2}`;
/** People often leave the last word of a name in lower case. */
const CAPITALISED_NAME = String.raw`${LINK}${NAME_WORD}(?: ${LINK}${NAME_WORD}){0,4}(?: [a-zà-ÿ]{5,20}(?=,? \d{1,3},))?`;
/** In lower case a name is one word, unless a house number or postcode shows where it ends. */
const LOWER_CASE_NAME = String.raw`(?:${ANY_WORD}(?: ${ANY_WORD}){0,3}(?=,? ${LEADING_POSTCODE} )|${LINK}${ANY_WORD}(?: ${ANY_WORD}(?=,? \d{1,3}(?:$|[,.\r\n])))?)`;
const FLOOR = String.raw`(?:\d{1,2}(?:\.?[ºª°oa]|er)?(?: ?-?[A-Z])?|[A-H]|${caseless(anyOf('bajo, [aá]tico, dcha, der(?:echa)?, izda, izq(?:uierda)?'))}|${caseless(anyOf('piso, planta, puerta, portal, esc(?:alera)?, bloque, int(?:erno)?, scala, apto, m'))}\.? ?[\dA-Z]{1,3})(?<! )(?![${LETTERS}0-9'/-]|\.\d| [a-z]{4})`;
const NUMBER_AFTER = String.raw`,? {1,2}(?:(?:[Nn]\.? ?[ºo°]?\.?|[Nn]úm(?:ero|\.)?|[Kk]m\.?|#) ?)?(?:${HOUSE}|[Ss]/?[Nn]\b)(?:(?:,? | ?- ?)${FLOOR}|[ºª°] ?[A-Z]?${WORD_END}){0,3}`;

const matchNumberBefore = backMatcher(
  String.raw`(?<![\w.,:/-])(?!(?:19|20)\d\d)\d{1,4}(?:-\d{1,3})?(?: ?(?:bis|ter|[A-Da-d]))?,? `,
);
const matchCapitalisedName = matcher(String.raw`[./]{0,2} ?${CAPITALISED_NAME}`);
const matchLowerCaseName = matcher(String.raw`[./]{0,2} ${LOWER_CASE_NAME}${WORD_END}`);
const matchNumberAfter = matcher(NUMBER_AFTER);
const matchFrenchFlat = matcher(
  String.raw`(?:,? (?:[Bb][âa]t(?:iment|\.)?|[Aa]ppartement|[Éé]tage) [\dA-Z]{1,4}\b){0,2}`,
);
const followsItalianPreposition = lookBehind(/\b(?:in|di|a|da|indirizzo:?|è) /);

/** The kind of road, then its name, with the number before or after: "36 bis rue des Lilas", "Calle Mayor 5, 2º B". */
function streetStartingWith(kinds: string, confidence: number): Rule {
  return {
    on: { words: list(kinds) },
    find(search, kind, kindEnd) {
      const { text } = search;
      const capitalised = matchCapitalisedName(text, kindEnd);
      const numberBefore = matchNumberBefore(text, kind);
      const isKindSure = confidence >= 0.8 || followsItalianPreposition(text, kind);
      const nameEnd =
        capitalised < 0 && (isKindSure || numberBefore >= 0) ? matchLowerCaseName(text, kindEnd) : capitalised;
      if (nameEnd <= kindEnd + 2) return 0;
      const numberAfter = matchNumberAfter(text, nameEnd);
      const start = numberAfter < 0 && numberBefore >= 0 ? numberBefore : kind;
      const end = numberAfter < 0 ? matchFrenchFlat(text, nameEnd) : numberAfter;
      const hasNumber = start < kind || numberAfter > 0;
      if (!hasNumber && capitalised < 0) return 0;
      const readsAsStreet =
        isKindSure ||
        (start < kind
          ? capitalised > 0 || /^(?:av|b)\S* d/.test(text.slice(kind, nameEnd))
          : isUpper(codeAt(text, kind)));
      const score = !hasNumber ? 0.3 : !readsAsStreet ? 0.4 : capitalised < 0 ? 0.6 : Math.max(confidence, 0.7);
      return offerStreet(search, { start, end }, score, CODE_FIRST);
    },
  };
}

const abbreviatedCalle = streetStartingWith('c', 0.8);

export const CONTINENTAL_STREETS: readonly Rule[] = [
  streetStartingWith(
    `rue, impasse, quai, chemin, allee, faubourg, calle, avenida, avda, paseo, carretera, ctra, carrer, avinguda, passeig, travesia
    glorieta, callejon, rambla, pza, viale, piazza, piazzale, vicolo, rua, travessa, praca, ulica, aleja`,
    0.8,
  ),
  streetStartingWith(
    `avenue, av, ave, avd, boulevard, bd, bld, blvd, place, route, cours, passage, square, plaza, camino, ronda, pasaje, urbanizacion
    gran via, via, laan, corso, largo, strada, alameda, ul, straße, strasse, platz`,
    0.65,
  ),
  {
    on: { literals: ['C/', 'c/'] },
    // Not "c/o" or "C/C++".
    find: (search, start, end) =>
      /^(?:[oO]\b|C\+)/.test(search.text.slice(end, end + 2)) ? 0 : abbreviatedCalle.find(search, start, end),
  },
];
