import { anyOf, list, type Rule } from '../rules';
import { backMatcher, caseless, codeAt, isUpper, LETTERS, lookBehind, matcher } from '../rules/matching';
import { ANY_WORD, CAPITAL, LEADING_POSTCODE, PARTICLE, PLACE_WORD, WORD_END, WORD_START } from './address-parts';
import { CODE_FIRST, offerStreet } from './address-tail';

const NO_QUANTITY = String.raw`(?![.,:]\d{1,3}\b(?! ?[ºª°oA-Z])| ?(?:%|€|km|Uhr|Euro|Min|Meter|Jahre|Kilometer|veces|años|days?\b))`;
const HOUSE = String.raw`(?!(?:19|20)\d\d\b)\d{1,4}(?:[A-Za-z]| [a-dA-D](?=$|[,.\r\n]| \d{4})| bis)?(?: ?[/-] ?\d{1,3}[A-Za-z]?){0,2}${WORD_END}${NO_QUANTITY}`;

const GERMANIC_ENDING = caseless(
  anyOf(String.raw`
    stra(?:ß|ss)e, str\.?, weg, gasse, allee, platz, damm, ufer, chaussee, steig, pfad, graben, promenade, [rnd -]ring
    straat, laan, plein, gracht, kade, singel, dijk, dreef, steeg, gatan, vägen, vej, gade, veien, katu`),
);
const followsGermanicEnding = lookBehind(`${GERMANIC_ENDING} ?(?:Nr\\.? ?)?`);
const NAME_PREFIX = String.raw`(?:(?:Alte[rn]?|Neue[rn]?|Große[rn]?|Kleine[rn]?|Obere|Untere|Lange|Am|Van|Van de[rn]?|Nieuwe|Oude|Eerste|Tweede|Sint|Prins|Burgemeester|(?!Der|Einer|Unser|Dieser|Aber|Oder|Über|Unter|Hinter)${CAPITAL}[a-zäöüß]{2,20}er) )`;
const matchGermanicName = backMatcher(
  String.raw`${WORD_START}(?:${NAME_PREFIX}{0,2}[${LETTERS}][${LETTERS}.-]{1,40}(?<![a-z]{4}\.[${LETTERS}]{0,40})|(?:${NAME_PREFIX}{1,2}|[a-zäöü]{3,20}er (?=str))|${CAPITAL}[a-z]{2,20}er(?= [Rr]ing))${GERMANIC_ENDING} ?(?:Nr\.? ?)?`,
);
/** Common nouns with a street's ending. */
const NO_STREET = new RegExp(
  `(?:^| )${anyOf(`
    (?:arbeits|park|sitz|stell|steh|spiel|start|speicher|tabellen|listen|camping|lager|steck|studien)platz, (?:bundes|kreis|staats|landes)stra\\S+
    (?:um|rück|hin|heim|lösungs|rechts|fuß|rad|vor|halver)weg, bahnsteig, \\S*(?:ing|rring)(?<=(?:er|ur|ar)ring)(?<!kaiserring), substr, \\S*dekade, brigade, blockade`)}\\b`,
  'i',
);
const matchHouse = matcher(HOUSE);

/** The name and the kind of road as one word, then the number: "Erlenkampstr. 47b", "Keizersgracht 12". */
const germanicStreet: Rule = {
  on: { digits: 1 },
  find(search, house) {
    const { text } = search;
    const start = followsGermanicEnding(text, house) ? matchGermanicName(text, house) : -1;
    const end = start < 0 ? -1 : matchHouse(text, house);
    if (end < 0) return 0;
    const name = text.slice(start, house);
    const isSure = isUpper(text.charCodeAt(start)) || /^[ÄÖÜ]|str/.test(name);
    return offerStreet(search, { start, end }, NO_STREET.test(name) ? 0.2 : isSure ? 0.8 : 0.55, CODE_FIRST);
  },
};

const NAME_WORD = String.raw`(?:(?:[dl]'|dell')?(?:${CAPITAL}[a-z]{0,3}\.(?= ${CAPITAL})|${PLACE_WORD})|\d{1,2}(?= (?:de )?[${LETTERS}]{3})(?<=(?:du|del?) \d\d?))`;
const LINK = String.raw`(?:(?:${PARTICLE}|y|i|e) ){0,2}`;
const CAPITALISED_NAME = `${LINK}${NAME_WORD}(?: ${LINK}${NAME_WORD}){0,4}`;
/** In lower case a name is one word, unless a house number or postcode shows where it ends. */
const LOWER_CASE_NAME = String.raw`(?:${ANY_WORD}(?: ${ANY_WORD}){0,3}(?=,? ${LEADING_POSTCODE} )|${LINK}${ANY_WORD})`;
const FLOOR = String.raw`(?:\d{1,2}(?:\.?[ºª°oa]|er)? ?-?[A-Z]?|[A-H]|${caseless(anyOf('bajo, [aá]tico, dcha, der(?:echa)?, izda, izq(?:uierda)?'))}|${caseless(anyOf('piso, planta, puerta, portal, esc(?:alera)?, bloque, int(?:erno)?, scala, apto, m'))}\.? ?[\dA-Z]{1,3})(?<! )(?![${LETTERS}0-9'/-]|\.\d| [a-z]{4})`;
const NUMBER_AFTER = String.raw`,? {1,2}(?:(?:[Nn]\.? ?[ºo°]?\.?|[Nn]úm(?:ero|\.)?|[Kk]m\.?|#) ?)?(?:${HOUSE}|[Ss]/[Nn]\b)(?:(?:,? | ?- ?)${FLOOR}){0,3}`;

const matchNumberBefore = backMatcher(String.raw`(?<![\w.,:/-])\d{1,4}(?:-\d{1,3})?(?: ?(?:bis|ter|[A-Da-d]))?,? `);
const matchCapitalisedName = matcher(String.raw`[./]{0,2} ?${CAPITALISED_NAME}`);
const matchLowerCaseName = matcher(String.raw`[./]{0,2} ${LOWER_CASE_NAME}${WORD_END}`);
const matchNumberAfter = matcher(NUMBER_AFTER);
const matchFrenchFlat = matcher(String.raw`(?:,? (?:[Bb][âa]t(?:iment|\.)?|[Aa]ppartement|[Éé]tage) [\dA-Z]{1,4}\b){0,2}`);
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
      const nameEnd = capitalised < 0 && isKindSure ? matchLowerCaseName(text, kindEnd) : capitalised;
      if (nameEnd <= kindEnd + 2) return 0;
      const numberAfter = matchNumberAfter(text, nameEnd);
      const start = numberAfter < 0 && numberBefore >= 0 ? numberBefore : kind;
      const end = numberAfter < 0 ? matchFrenchFlat(text, nameEnd) : numberAfter;
      const hasNumber = start < kind || numberAfter > 0;
      if (!hasNumber && capitalised < 0) return 0;
      const readsAsStreet = isKindSure || (start < kind ? /^\S+ (?:d|[A-Z])/.test(text.slice(kind, nameEnd)) : isUpper(codeAt(text, kind)));
      const score = !hasNumber ? 0.3 : !readsAsStreet ? 0.4 : capitalised < 0 ? 0.6 : Math.max(confidence, 0.7);
      return offerStreet(search, { start, end }, score, CODE_FIRST);
    },
  };
}

const abbreviatedCalle = streetStartingWith('c', 0.8);

export const CONTINENTAL_STREETS: readonly Rule[] = [
  germanicStreet,
  streetStartingWith(
    `rue, impasse, quai, chemin, allee, faubourg, calle, avenida, avda, paseo, carretera, ctra, carrer, avinguda, passeig, travesia
    glorieta, callejon, rambla, pza, viale, piazza, piazzale, vicolo, rua, travessa, praca, ulica, aleja`,
    0.8,
  ),
  streetStartingWith(
    `avenue, av, ave, avd, boulevard, bd, bld, blvd, place, route, cours, passage, square, plaza, camino, ronda, pasaje, urbanizacion
    gran via, via, corso, largo, strada, alameda, ul, straße, strasse, platz`,
    0.65,
  ),
  {
    on: { literals: ['C/', 'c/'] },
    // Not "c/o" or "C/C++".
    find: (search, start, end) => (/^(?:[oO]\b|C\+)/.test(search.text.slice(end, end + 2)) ? 0 : abbreviatedCalle.find(search, start, end)),
  },
];
