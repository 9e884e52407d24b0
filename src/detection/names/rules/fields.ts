import { wordsFor } from '../../languages';
import type { WordList } from '../../languages/language';
import { isCapital, isLetter, withoutAccents } from '../lexicon/letters';
import { hashOf, WordTable } from '../lexicon/word-table';
import type { Evidence, NameType } from './findings';

/** What a key, label or column header says about its value. */
export interface Field {
  readonly type: NameType;
  readonly evidence: Evidence;
}

const field = (type: NameType, evidence: Evidence): Field => ({ type, evidence });
const [NAME, ROLE, LOOSE_ROLE] = [field('person', 'certain'), field('person', 'likely'), field('person', 'possible')];

type Meaning = Field | 'name' | 'thing';

const LISTS: readonly (readonly [WordList, Meaning])[] = [
  ['thingKeys', 'thing'],
  ['bareNameKeys', 'name'],
  ['nameKeys', NAME],
  ['roleKeys', ROLE],
  ['looseRoleKeys', LOOSE_ROLE],
  ['companyKeys', field('company', 'likely')],
  ['placeKeys', field('location', 'likely')],
  ['loosePlaceKeys', field('location', 'possible')],
];
const MEANINGS = new Map(LISTS.flatMap(([list, meaning]) => wordsFor(list).map((word) => [word, meaning] as const)));

const MAX_KEY_LENGTH = 60;
const ENDING_LENGTH = 2;
const ENDINGS = WordTable.from(
  [...MEANINGS].flatMap(([word, meaning]) => (meaning === 'thing' ? [] : [[word.slice(-ENDING_LENGTH), 1] as const])),
);
/** The keys within `name`, as FHIR and many APIs have them. */
const NAME_PART = /^(?:family|given|first|middle|last)$/i;
const OF = new Set(wordsFor('keyJoiners'));

/** A quick test that rules out most labels by their last letters. */
export const mayEndLabel = (text: string, end: number): boolean =>
  ENDINGS.get(hashOf(text, end - ENDING_LENGTH, end)) !== 0 ||
  text.charCodeAt(end - 1) > 0x7f ||
  text.charCodeAt(end - 2) > 0x7f;

/** `customer_firstName2` gives customer, first, name. */
function wordsOfKey(key: string): string[] {
  const plain = /[\u00c0-\u024f]/.test(key) ? withoutAccents(key) : key;
  const parts: string[] = [];
  let start = 0;
  for (let i = 0; i <= plain.length; i++) {
    const code = plain.charCodeAt(i);
    const inWord = isLetter(code) || code >= 0x3400;
    if (inWord && !(isCapital(code) && i > start && !isCapital(plain.charCodeAt(i - 1)))) continue;
    if (i > start) parts.push(plain.slice(start, i).toLowerCase());
    start = inWord ? i : i + 1;
  }
  return parts;
}

/** The meaning of the longest known ending of up to three words, and the word before that ending. */
function lastMeaning(parts: readonly string[]): [Meaning | undefined, string | undefined] {
  let result: [Meaning | undefined, string | undefined] = [undefined, undefined];
  let ending = '';
  for (let i = parts.length - 1; i >= Math.max(0, parts.length - 3); i--) {
    ending = parts[i]! + ending;
    const meaning = MEANINGS.get(ending);
    if (meaning) result = [meaning, parts[i - 1]];
  }
  return result;
}

/** What "the name of" something is. An owner that is not known leaves it to the value. */
function nameOf(owner: Meaning | undefined): Field | undefined {
  if (owner === 'thing') return undefined;
  if (owner === undefined || owner === 'name') return LOOSE_ROLE;
  if (owner.type !== 'person') return owner;
  return owner === LOOSE_ROLE ? ROLE : NAME;
}

/** The field that a key stands for: `lastName`, "Name of patient", "Kundenname", `name` within `product`. */
export function fieldOf(key: string, parentKey?: string): Field | undefined {
  if (key.length > MAX_KEY_LENGTH) return undefined;
  if (parentKey !== undefined && NAME_PART.test(key) && /name$/i.test(parentKey)) return NAME;
  const parts = wordsOfKey(key);
  const [meaning, previous] = lastMeaning(parts);
  if (parts.length > 1 && MEANINGS.get(parts[0]!) === 'name' && (OF.has(parts[1]!) || meaning) && meaning !== 'name') {
    return nameOf(meaning);
  }
  if (meaning === 'name') {
    if (previous !== undefined) return nameOf(MEANINGS.get(previous));
    if (parentKey !== undefined) return nameOf(lastMeaning(wordsOfKey(parentKey.slice(-MAX_KEY_LENGTH)))[0]);
    // A form has "Name"; a program has "name", for anything.
    return isCapital(key.charCodeAt(0)) ? ROLE : LOOSE_ROLE;
  }
  if (meaning === 'thing') return undefined;
  if (meaning)
    return meaning === NAME || previous === undefined || MEANINGS.get(previous) !== 'thing'
      ? meaning
      : loosened(meaning);
  // One word for both, as in "Kundenname".
  const last = parts.at(-1) ?? '';
  const owner = last.endsWith('name')
    ? (MEANINGS.get(last.slice(0, -4)) ?? MEANINGS.get(last.slice(0, -5)))
    : undefined;
  return owner && nameOf(owner);
}

/** "Package manager" and "database driver" are no people. */
const loosened = ({ type }: Field): Field => field(type, 'possible');

const PERSONAL_KEYS = new Set(wordsFor('personalHeaders'));

/** A program has a `name` for anything. In a record with an `email` or a `birthday`, it is a person's. */
export const keyAmong = (key: string, siblings: () => readonly string[]): string =>
  MEANINGS.get(key.toLowerCase()) === 'name' &&
  siblings().some((sibling) => sibling.length < MAX_KEY_LENGTH && PERSONAL_KEYS.has(wordsOfKey(sibling).join('')))
    ? 'full name'
    : key;
