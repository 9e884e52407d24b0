import type { Span } from '../../../common';
import { wordsOf } from '../../../common/text/words';
import { flagsOf, isCommonWord } from '../lexicon';
import { ANY_NAME, COMMON_WORD, GIVEN, PLACE, POPULAR_GIVEN } from '../lexicon/flags';
import { endsInLegalForm } from './companies';
import { fieldOf, type Field } from './fields';
import { shifted, type Evidence, type Findings } from './findings';
import { addNameList, withGivenNames } from './name-lists';
import { nameAt } from './name-run';
import { skipTitles } from './titled-names';
import { PARTICLE, rolesAt } from './vocabulary';
import { isCommon, isListed, matchesAt, wordAfter } from './word';

export const MAX_VALUE_LENGTH = 100;
const MAX_WORDS = 7;

const PLACEHOLDERS = new Set(
  wordsOf(`na none null nil undefined unknown tbd tba todo empty blank missing string str text true false yes no test
    example sample redacted anonymous password required optional other various same pending private remote unemployed
    self-employed freelance retired student value unbekannt keine keiner inconnu aucun desconocido ninguno
    total totals subtotal summe gesamt gesamtsumme zwischensumme insgesamt sous-total totaux average durchschnitt moyenne promedio`),
);
const PLACEHOLDER_PHRASE =
  /^(?:x{2,}$|grand total$|total g[ée]n[ée]ral$|n\.a\b|k\. ?a\b|(?:your|enter|not|keine|ihr|votre) )/i;
/** An SQL dump escapes an apostrophe, and an old vCard an accent. */
const PERSON_VALUE = /^(?:\p{L}|=[C-E][\dA-F])(?:[\p{L}\p{M}'.,/ ・·-]|\\'|=[\dA-F]{2})*$/u;
const PROPER_VALUE = /^(?=.*\p{L})[\p{L}\d][\p{L}\p{M}\d'.,&+!/() -]*$/u;
/** A short run in a script without capitals. */
const CASELESS_NAME = /^(?:[\p{sc=Han}\p{sc=Hangul} ]{2,5}|(?:[\u0590-\u0e7f\u30a0-\u30ff]{2,15} ?){1,4})$/u;
const JOINED_WORDS = /^[\p{L}-]+(?:_[\p{L}-]+){1,4}$/u;
const AFTER_NAME = /\.? {0,3}(?:$|[\r\n\t,;(<|/"']|[-–&] |and |und |[JS]r\b|I{2,3}\b)/y;
/** A value within emphasis, a tag or a colour code. */
// eslint-disable-next-line no-control-regex
const DECORATED = /^(\*{1,3}|<[a-z]+>|\x1b\[[\d;]*m)([^*<\x1b]+)(?:\1|<\/[a-z]+>|\x1b\[0?m)(?:&nbsp;)?$/;

/** What stands in a cell in place of a value. Nan and Nat are names, but not when spelt so. */
export function isPlaceholder(value: string): boolean {
  if (/^(?:NaN|nan|NaT)$/.test(value)) return true;
  if (PLACEHOLDERS.has(value.toLowerCase()) || /^n\/a$/i.test(value) || PLACEHOLDER_PHRASE.test(value)) return true;
  // A form's own caption, as in `"firstName": "Vorname"`.
  const caption = fieldOf(value);
  return caption !== undefined && /^(?:\S+ )?(?:\S*name|nom|nombre|prénom|apellidos?|city|company)$/i.test(value);
}

const isPlainWord = (word: string): boolean =>
  word === word.toLowerCase() &&
  !(rolesAt(word, 0, word.length) & PARTICLE) &&
  isCommonWord(word.replace(/[.,!]$|'t$/, ''));

/** "This field is required" ends in an ordinary word in lower case, and has another that is no name. */
const isSentence = (words: readonly string[]): boolean =>
  words.length > MAX_WORDS ||
  (words.length > 1 &&
    isPlainWord(words.at(-1)!) &&
    words.slice(0, -1).some((word) => isPlainWord(word) && !(flagsOf(word) & POPULAR_GIVEN)));

function isProperValue(value: string, { type, evidence }: Field): boolean {
  if (!(type === 'person' ? PERSON_VALUE : PROPER_VALUE).test(value) || isPlaceholder(value)) return false;
  const words = value.split(' ');
  if (evidence === 'possible') {
    const flags = flagsOf(value.split(',', 1)[0]!);
    return (flags & PLACE) !== 0 && value !== value.toLowerCase() && (!(flags & COMMON_WORD) || value.length > 4);
  }
  // `user.lastName` and `lastName` are code.
  if (/^[a-z]+(?:\.[a-z]|[A-Z])/.test(value) && type !== 'company') return false;
  if (words.length === 1 && value === value.toLowerCase() && type !== 'person') {
    return (flagsOf(value) & (COMMON_WORD | PLACE | ANY_NAME)) !== COMMON_WORD;
  }
  return !isSentence(words);
}

/** Adds the name that a value of unknown length opens with, and any listed after it. */
export function findLeadingName(text: string, start: number, evidence: Evidence, found: Findings): void {
  const at = skipTitles(text, start);
  const opening = nameAt(text, at, evidence);
  if (!opening) return;
  const name = withGivenNames(text, opening);
  if (evidence !== 'certain' && at === start && !matchesAt(AFTER_NAME, text, name.end)) {
    // "Acme Support" and "Mark as read" only start like a name.
    const next = wordAfter(text, name.end);
    const [first, second] = name.words;
    if (
      !second &&
      (isCommon(first) || evidence === 'possible' || !(first.flags & POPULAR_GIVEN)) &&
      next &&
      text[next.end] !== ':'
    )
      return;
  }
  addNameList(text, name, evidence, found);
}

/** "Julia_Schneider", where a field takes no spaces; not "max_tokens" or "Mark_Read". */
function isJoinedName(value: string, evidence: Evidence): boolean {
  const name = JOINED_WORDS.test(value) ? nameAt(value.replaceAll('_', ' '), 0, evidence) : undefined;
  if (name?.end !== value.length) return false;
  const [first] = name.words;
  if (!isCommon(first)) return evidence !== 'possible' || (first.flags & GIVEN) !== 0;
  return name.words.some((word) => !isCommon(word) && isListed(word));
}

/** Adds what a whole value holds, given the field that it stands under. */
export function findInValue(text: string, { start, end }: Span, field: Field, found: Findings): void {
  if (end - start > MAX_VALUE_LENGTH) {
    if (field.type === 'person')
      findLeadingName(text, start, field.evidence === 'certain' ? 'likely' : field.evidence, found);
    return;
  }
  const padded = text.slice(start, end);
  const [, opening = '', value = padded.trim()] = DECORATED.exec(padded.trim()) ?? [];
  const offset = start + padded.length - padded.trimStart().length + opening.length;
  const whole = { start: offset, end: offset + value.length };
  if (field.type !== 'person') {
    if (isProperValue(value, field)) found.add(field.type, whole, field.evidence);
  } else if (endsInLegalForm(value) && PROPER_VALUE.test(value)) found.add('company', whole, 'likely');
  else if (isJoinedName(value, field.evidence)) found.add('person', whole, field.evidence);
  else if (field.evidence === 'certain' && isProperValue(value, field)) {
    const afterTitles = offset + skipTitles(value, 0);
    if (afterTitles < whole.end) found.add('person', { start: afterTitles, end: whole.end }, 'certain');
  } else if (field.evidence !== 'possible' && CASELESS_NAME.test(value)) found.add('person', whole, field.evidence);
  else if (!isPlaceholder(value)) findLeadingName(value, 0, field.evidence, shifted(found, offset));
}
