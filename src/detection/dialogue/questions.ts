import { anyOf, LETTERS } from '../entities/rules/matching';

/** A question ends its turn, give or take a word of thanks. */
const TAIL = 240;
const SHORTEST = 8;
const MOST_FIELDS = 4;
const MOST_WORDS_OF_FIELD = 5;

const word = (alternatives: string): string => `(?<![${LETTERS}])${anyOf(alternatives)}(?![${LETTERS}])`;

const POSSESSIVES = 'your, ihre?[nm]?, deine?[nm]?, votre, vos, ton, ta, sus?, tus?';
const POSSESSIVE = word(POSSESSIVES);
/** A cheap test that rules out most lines. A transcript may have no question marks. */
const MAY_ASK = new RegExp(String.raw`\?|:\s{0,4}$|\b${anyOf(`${POSSESSIVES}, and the, am i`)} `, 'i');
const AFTER_POSSESSIVE = new RegExp(`${POSSESSIVE} (.*)`, 'i');
const AFTER_ARTICLE = new RegExp(`${word("the, his, her, their, die, das, den, l[ea], el, l'")} ?(.*)`, 'i');
/** What makes a sentence ask for a thing, and not about it. */
const REQUEST = new RegExp(
  word(`
    what(?:'s| is| are| was), (?:i|we) (?:please |also |just )?(?:have|get|take|need|ask), need, enter, provide, confirm, verify
    give, tell, share, send, type, state, spell, read, repeat, reply with, start with
    wie (?:lautet|lauten|ist), was ist, nenn\\w*, geben?, gib, angeben, eingeben, (?:mit)?teilen, best[äa]tig\\w*, brauche\\w*, ben[öo]tig\\w*
    quel(?:le)?s? (?:est|sont), indique\\w*, donne\\w*, confirme\\w*, saisi\\w*, communique\\w*, besoin
    cu[aá]l(?:es)? (?:es|son), ind[ií](?:que|ca)\\w*, facil[ií]t\\w*, confirma\\w*, d[ií]game, dime, dec[ií]r\\w*, ingres\\w*, introdu\\w*, proporci\\w*, necesit\\w*`) +
    // "And your date of birth?"
    `|^\\W*(?:[\\w ]{1,20}: )?(?:${word('and, now, also, ok, okay, thanks, great, und, et, y')},? )*(?:${POSSESSIVE}|${word('the')}(?=(?: \\S+){1,3}$))`,
  'i',
);
const END_OF_FIELDS = new RegExp(
  `[(:]|${word(`
    please, so, to, for, that, as, on, in, with, from, again, too, if, when, before, below, here, now, is, associated, registered
    bitte, damit, zur, zum, für, an, ein, mit, nennen, geben, angeben, eingeben, mitteilen, bestätigen, sagen
    s'il, svp, afin, pour, por, para`)}`,
  'i',
);
const BETWEEN_FIELDS = new RegExp(`,|/|${word('and, or, und, oder, sowie, et, ou, y, o')}`, 'i');
const DETERMINER = new RegExp(`^(?:${POSSESSIVE}|the) `, 'i');

/** Questions that do not name what they ask for. */
const IDIOMS: readonly (readonly [RegExp, string])[] = [
  [
    /who am i (?:speaking|talking|chatting)|mit wem spreche|wie hei(?:ß|ss)(?:en sie|t du)|vous appelez|se llama|te llamas/i,
    'full name',
  ],
  [/when were you born|wann (?:sind sie|bist du) geboren|quand êtes-vous née?|cuándo naci/i, 'date of birth'],
];

/** Asked of someone, "your name" is a person's. */
const asKey = (field: string): string => (/^(?:namen?|nom|nombre)$/i.test(field) ? 'full name' : field);

function fieldsOfSentence(sentence: string): string[] {
  const idiom = IDIOMS.find(([pattern]) => pattern.test(sentence));
  if (idiom) return [idiom[1]];
  const request = REQUEST.exec(sentence);
  if (!request) return [];
  const own = AFTER_POSSESSIVE.exec(sentence)?.[1];
  const phrase = own ?? AFTER_ARTICLE.exec(sentence.slice(request.index))?.[1] ?? '';
  return phrase
    .split(END_OF_FIELDS, 1)[0]!
    .split(BETWEEN_FIELDS, MOST_FIELDS)
    .map((field) => field.trim().replace(DETERMINER, ''))
    .filter((field) => field !== '' && field.split(' ').length <= MOST_WORDS_OF_FIELD)
    .map((field) => (own ? asKey(field) : field));
}

/** What the end of a turn asks for, as keys: "Could you confirm your zip code?" gives "zip code". */
export function fieldsAskedFor(turn: string): string[] {
  const tail = turn.slice(-TAIL);
  if (tail.length < SHORTEST || !MAY_ASK.test(tail)) return [];
  const sentences = tail
    .replace(/[*_]/g, '')
    .split(/[.!?](?:\s|$)|\n/)
    .filter((sentence) => sentence.trim() !== '');
  return sentences.slice(-2).flatMap(fieldsOfSentence).slice(0, MOST_FIELDS);
}
