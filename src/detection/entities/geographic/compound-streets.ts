import { anyOf, list, type Rule } from '../rules';
import { backMatcher, caseless, codeAt, isUpper, LETTERS, lookBehind, matcher } from '../rules/matching';
import { CAPITAL, CAPITALISED, HOUSE, WORD_START } from './address-parts';
import { CODE_FIRST, offerStreet } from './address-tail';

const ENDINGS = list(`
  straße, strasse, str, weg, gasse, allee, platz, damm, ufer, chaussee, steig, pfad, graben, promenade, [rnd -]ring
  straat, laan, plein, gracht, kade, singel, dijk, dreef, steeg
  gatan, vägen, vej, gade, stræde, veien, vegen, katu, kuja, ntie, utca, sokak, caddesi`);
const ENDING = String.raw`${caseless(anyOf(ENDINGS))}(?:(?<=[rR])\.)? ?(?:Nr\.? ?)?`;
const followsEnding = lookBehind(ENDING);

const lastTwo = (text: string, end: number): number =>
  ((codeAt(text, end - 2) | 32) << 16) | (codeAt(text, end - 1) | 32);
const LAST_LETTERS = new Set([...ENDINGS, 'str.', 'nr'].map((ending) => lastTwo(ending, ending.length)));

const NAME_PREFIX = String.raw`(?:(?:Alte[rn]?|Neue[rn]?|Große[rn]?|Kleine[rn]?|Obere|Untere|Lange|Am|Van|Van de[rn]?|Nieuwe|Oude|Eerste|Tweede|Sint|Prins|Burgemeester|(?!Der|Einer|Unser|Dieser|Aber|Oder|Über|Unter|Hinter)${CAPITAL}[a-zäöüß]{2,20}er) )`;
const matchName = backMatcher(
  String.raw`${WORD_START}(?:${NAME_PREFIX}{0,2}[${LETTERS}][${LETTERS}.-]{1,40}(?<![a-z]{4}\.[${LETTERS}]{0,40})|(?:${NAME_PREFIX}{1,2}|[a-zäöü]{3,20}er (?=str))|${CAPITAL}[a-z]{2,20}er(?= [Rr]ing)|${CAPITALISED} (?=utca|[Ss]okak|[Cc]addesi))${ENDING}`,
);
/** Common nouns with a street's ending. */
const NO_STREET = new RegExp(
  `(?:^| )${anyOf(`
    (?:arbeits|park|sitz|stell|steh|spiel|start|speicher|tabellen|listen|camping|lager|steck|studien)platz, (?:bundes|kreis|staats|landes)stra\\S+
    (?:um|rück|hin|heim|lösungs|rechts|fuß|rad|vor|halver)weg, bahnsteig, \\S*(?:ing|rring)(?<=(?:er|ur|ar)ring)(?<!kaiserring), substr, \\S*dekade, brigade, blockade`)}\\b`,
  'i',
);
/** "Innerer Ring 12" is a street, and "please ring 999" or "a gold ring 18 carat" is English. */
const RING_IN_ENGLISH = / ring $|^(?:Der|[a-z]\S*) Ring $/;
const matchHouse = matcher(HOUSE);

/** The name and the kind of road as one word, then the number: "Erlenkampstr. 47b", "Keizersgracht 12". */
export const compoundStreet: Rule = {
  on: { digits: 1 },
  find(search, house) {
    const { text } = search;
    // Every number comes here, so two letters turn most away.
    if (!LAST_LETTERS.has(lastTwo(text, codeAt(text, house - 1) === 32 ? house - 1 : house))) return 0;
    const start = followsEnding(text, house) ? matchName(text, house) : -1;
    const end = start < 0 ? -1 : matchHouse(text, house);
    if (end < 0) return 0;
    const name = text.slice(start, house);
    const isSure = isUpper(text.charCodeAt(start)) || /^[ÄÖÜ]|str/.test(name);
    const isOtherWord = NO_STREET.test(name) || RING_IN_ENGLISH.test(name);
    return offerStreet(search, { start, end }, isOtherWord ? 0.2 : isSure ? 0.8 : 0.55, CODE_FIRST);
  },
};
