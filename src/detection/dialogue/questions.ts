import { anyOf, LETTERS } from '../entities/rules/matching';
import { phrasesFor } from '../languages';

/** A question ends its turn, give or take a word of thanks. */
const TAIL = 240;
const SHORTEST = 8;
const MOST_FIELDS = 4;
const MOST_WORDS_OF_FIELD = 5;

const word = (alternatives: readonly string[]): string => `(?<![${LETTERS}])${anyOf(alternatives)}(?![${LETTERS}])`;

const POSSESSIVES = phrasesFor('possessives');
const POSSESSIVE = word(POSSESSIVES);
/** A cheap test that rules out most lines. A transcript may have no question marks. */
const MAY_ASK = new RegExp(String.raw`\?|:\s{0,4}$|\b${anyOf([...POSSESSIVES, 'and the', 'am i'])} `, 'i');
const AFTER_POSSESSIVE = new RegExp(`${POSSESSIVE} (.*)`, 'i');
const AFTER_ARTICLE = new RegExp(`${word(phrasesFor('articles'))} ?(.*)`, 'i');
/** What makes a sentence ask for a thing, and not about it. */
const REQUEST = new RegExp(
  word(phrasesFor('requests')) +
    // "And your date of birth?"
    `|^\\W*(?:[\\w ]{1,20}: )?(?:${word(phrasesFor('questionOpeners'))},? )*(?:${POSSESSIVE}|${word(['the'])}(?=(?: \\S+){1,3}$))`,
  'i',
);
const END_OF_FIELDS = new RegExp(`[(:]|${word(phrasesFor('fieldEnds'))}`, 'i');
const BETWEEN_FIELDS = new RegExp(`,|/|${word(phrasesFor('conjunctions'))}`, 'i');
const DETERMINER = new RegExp(`^(?:${POSSESSIVE}|the) `, 'i');

/** Questions that do not name what they ask for. */
const IDIOMS: readonly (readonly [RegExp, string])[] = [
  [new RegExp(anyOf(phrasesFor('asksForName')), 'i'), 'full name'],
  [new RegExp(anyOf(phrasesFor('asksForBirthDate')), 'i'), 'date of birth'],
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
