import { anyOf, list, type Rule } from '../rules';
import { backMatcher, caseless, isDigit, lookBehind, matcher } from '../rules/matching';
import { ANY_WORD, BREAK, CAPITAL, UNIT, WORD_END } from './address-parts';
import { offerStreet, TOWN_FIRST } from './address-tail';

/** Endings that hardly mean anything else after a number and a name. */
export const PLAIN_ENDINGS = list(
  'street, st, road, rd, avenue, ave, boulevard, blvd, ln, parkway, pkwy, crescent, terrace, mews, hwy',
);

/** Endings that are ordinary words too. */
export const COMMON_ENDINGS = list(`
  drive, dr, lane, court, ct, way, place, pl, close, square, sq, circle, cir, highway, trail, trl, gardens, grove, plaza, alley
  row, walk, parade, quay, wharf, turnpike, expressway, freeway, ter, cres, av, loop, broadway, esplanade, promenade`);

/** The rest of the US Postal Service's street suffixes, and some British ones. Most also come in the plural. */
export const RARE_ENDINGS = list(`
  annex, arcade, bayou, beach, bend, bluff, branch, bridge, brook, burg, bypass, camp, canyon, cape, causeway, center, centre
  chase, circle, circus, cliff, club, common, corner, course, court, cove, creek, crest, croft, crossing, crossroad, curve, dale
  dam, divide, drive, end, estate, extension, fall, ferry, field, flat, ford, forest, forge, fork, fort, garden, gate, gateway
  glen, green, grove, harbor, harbour, haven, height, hill, hollow, inlet, island, isle, junction, key, knoll, lake, land
  landing, light, loaf, lock, lodge, mall, manor, meadow, mill, mission, motorway, mount, mountain, neck, orchard, oval
  overpass, park, parkway, pass, passage, path, pike, pine, plain, point, port, prairie, radial, ramp, ranch, rapid, rest, ridge
  rise, river, road, route, run, shoal, shore, skyway, spring, spur, square, station, stravenue, stream, street, summit
  throughway, trace, track, trafficway, tunnel, underpass, union, vale, valley, via, viaduct, view, village, ville, vista, wall
  way, walk, well, wood, yard`).flatMap((ending) => [ending, `${ending}s`]);

/** Words that show a number to be a count or a time: "a 5 minute drive", "2 cars on the road". */
const NO_NAME = caseless(
  anyOf(`
    a, an, of, on, in, at, to, by, for, from, with, and, or, is, was, are, were, my, our, your, this, that, per, am, pm, more, other
    mins?, minutes?, hours?, hrs?, days?, weeks?, months?, years?, times?, miles, km, blocks?, people, cars?, lanes?, wheel, gb, tb
    different, down, up, off, across, along, into, near, when, after, before, as, but, if, has, had, have, will, it, i, we`),
);
const NAME_WORD = String.raw`(?!${NO_NAME} )(?:${ANY_WORD}|[A-Za-z]{1,3}\.|\d{1,3}${caseless('(?:st|nd|rd|th)')})`;
const HOUSE = String.raw`(?<![\w$€£.:/-]|\d,)(?:\d{1,5}[/-])?\d{1,6}(?:-?[A-Za-z]| 1/2)?`;

const matchHouseAndName = backMatcher(String.raw`${HOUSE},? (?:${NAME_WORD}(?: |\r?\n)){1,4}`);
const matchHouse = backMatcher(`${HOUSE} (?:[NSEW]\\.? )?`);
/** A flat, or the bare number of one, before the house number. */
const matchUnitBefore = backMatcher(String.raw`\b${UNIT}${BREAK}|(?<=(?:^|[\n>,:]|\bat|\bto) {0,8})\d{1,5} `);
const matchAfterEnding = matcher(
  String.raw`(?:(?<=\b(?:Highway|Hwy|Route|(?:County|State) Road)) \d{1,4}${WORD_END})?` +
    String.raw`(?:\.?,? (?:[NS][EW]|[NSEW]|North|South|East|West)(?=$|[,.\r\n]| [a-z#]| Apt| Suite)|\.? St\b)?(?:\.(?=,|\r?\n.{1,40} (?:[A-Z]{2}\b|\d{5})| #| (?:Apt|Suite|Ste|Unit)\b))?`,
);
const followsLeadIn = lookBehind(/(?:\b(?:at|to|address(?: is)?|on|is)[ :]{1,3}|^|\n[ >]{0,8})/i);
const followsAddressCue = lookBehind(
  /\b(?:address(?: is)?|(?:live|lives|living|located|me) at|(?:ship|send|deliver|moved?)\w{0,3}(?: \w{1,8})? to)[ :]{1,3}/i,
);
const LOWER_CASE_WORD = /\s(?!(?:de|la|del|van|the) )[a-z]/;
const followsAt = lookBehind(/(?:\b(?:at|to|address(?: is)?)[ :]{1,3}|[a-z], |\n[ >]{0,8})/i);
const followsNumberedThing = lookBehind(
  /\b(?:chapter|step|table|figure|fig\.|top|section|part|page|version|windows|fortune|level|phase|day|week) /i,
);
const OTHER_THING =
  /\b(?:(?:hard|google|usb|flash|disk|test|shared) drive|(?:supreme|high|district|federal|tennis|food) court|(?:easy|best|simple) way|(?:data|key|bullet) (?:point|cent))/i;
const SMALL_NUMBER = /^\d\d? /;
const ENDS_CAPITALISED = /\s[A-Z]\S+$/;
const STARTS_WITH_YEAR = /^(?:1[89]|20)\d\d\b/;
const MANY_WORDS = /^\S+ (?:\S{3,} ){3}/;
const matchRestOfWord = matcher(/'s|-?\d/);
const matchCapitalisedNext = matcher(` ${CAPITAL}[a-z]`);

/** A cheap test that spares most words the patterns above. */
function hasDigitBefore(text: string, at: number): boolean {
  for (let i = at - 2, spaces = 0; i >= 0 && i > at - 64 && spaces <= 4; i--) {
    const code = text.charCodeAt(i);
    if (isDigit(code)) return true;
    if (code === 32) spaces++;
  }
  return false;
}

/** How much a kind of ending says: the confidence of a capitalised street, and of one in lower case. */
interface Strength {
  readonly capitalised: number;
  readonly lowerCase: number;
}

const PLAIN: Strength = { capitalised: 0.85, lowerCase: 0.6 };
const COMMON: Strength = { capitalised: 0.75, lowerCase: 0.35 };
const RARE: Strength = { capitalised: 0.6, lowerCase: 0.1 };
/** Not enough by itself, but a flat or a postcode after it will do. */
const DOUBTFUL = 0.3;

function confidenceOf(text: string, start: number, end: number, strength: Strength): number {
  const street = text.slice(start, end);
  if (followsNumberedThing(text, start)) return DOUBTFUL;
  if (LOWER_CASE_WORD.test(street)) {
    if (strength !== PLAIN && ENDS_CAPITALISED.test(street)) return 0;
    if (followsAddressCue(text, start)) return strength.lowerCase + 0.25;
    return strength.lowerCase - (STARTS_WITH_YEAR.test(street) || MANY_WORDS.test(street) ? 0.25 : 0);
  }
  if (strength === PLAIN) return strength.capitalised;
  if (OTHER_THING.test(street)) return DOUBTFUL;
  // Headings count things in small numbers: "7 Key Points".
  if (strength === RARE && SMALL_NUMBER.test(street) && !followsAt(text, start)) return DOUBTFUL;
  const runsOn = street.includes('\n') || matchCapitalisedNext(text, end) > 0;
  return (runsOn || STARTS_WITH_YEAR.test(street)) && !followsLeadIn(text, start) ? DOUBTFUL : strength.capitalised;
}

function streetEndingIn(endings: readonly string[], strength: Strength): Rule {
  return {
    on: { words: endings },
    find(search, ending, endingEnd) {
      const { text } = search;
      if (!hasDigitBefore(text, ending) || matchRestOfWord(text, endingEnd) > 0) return 0;
      const house = matchHouseAndName(text, ending);
      const confidence = house < 0 ? 0 : confidenceOf(text, house, endingEnd, strength);
      if (confidence < DOUBTFUL) return 0;
      const unit = matchUnitBefore(text, house);
      const street = { start: unit < 0 ? house : unit, end: matchAfterEnding(text, endingEnd) };
      return offerStreet(search, street, confidence, TOWN_FIRST);
    },
  };
}

const matchRoadNumber = matcher(String.raw`(?<=[Bb]roadway)| (?:\d{1,4}|[A-Z])${WORD_END}| of the [A-Z][a-z]{2,20}`);

/** Streets with no name before the ending: "350 Broadway", "88 Highway 61", "12 Avenue B". */
const namelessStreet: Rule = {
  on: { words: list('broadway, highway, hwy, route, avenue') },
  find(search, start, wordEnd) {
    const house = matchHouse(search.text, start);
    const end = house < 0 ? -1 : matchRoadNumber(search.text, wordEnd);
    if (end < 0) return 0;
    const isShow = STARTS_WITH_YEAR.test(search.text.slice(house, start)) && !followsLeadIn(search.text, house);
    return offerStreet(search, { start: house, end }, isShow ? 0.3 : 0.65, TOWN_FIRST);
  },
};

/** Streets that start with the house number and end in the kind of road. */
export const ENGLISH_STREETS: readonly Rule[] = [
  streetEndingIn(PLAIN_ENDINGS, PLAIN),
  streetEndingIn(COMMON_ENDINGS, COMMON),
  streetEndingIn(RARE_ENDINGS, RARE),
  namelessStreet,
];
