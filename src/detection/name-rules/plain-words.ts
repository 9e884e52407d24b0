import type { Finding } from '../detector';
import { flagsOf } from '../lexicon';
import { ENGLISH_WORD, GERMAN_WORD, POPULAR_GIVEN, POPULAR_SURNAME } from '../lexicon/flags';
import { wordsOf } from '../lexicon/letters';
import { matchesAt } from './word';

const LONGEST_WORD = 16;
/** "Mark the ticket", but not "Mark the plumber called" or "Mark the Evangelist". */
const COMMAND =
  /(?<=(?:^|[.!?\n])\s{0,4}(?:[-*] )?)[A-Z][a-z]+ (?:the|an?|all|your|our|them|it|each|every)\b(?! [A-Z]| [a-z]+ (?:is|was|has|said|came|[a-z]+ed)\b)/y;
/** A German noun after its article, with no further name after it. */
const AFTER_GERMAN_ARTICLE =
  /(?<=(?:^|[^\p{L}])(?:[dD]e[mnr]|[dD]as|[eE]ine?[mnr]?|[bB]eim|[zZ]um) )\p{Lu}\p{Ll}+(?![\p{L}-]| \p{Lu})/uy;
/** "NPI 1234567893", "PO 4500123456": the kind of a long number. */
const BEFORE_NUMBER = /[A-Z]{2,5}(?::| is| é| es| #)? ?[A-Z]{0,5}\d(?:[ ./-]?\d){5}(?<! [12]\d{3}[ /-]\d\d)/y;
/** "SEAT 14C", "GATE 7". */
const BEFORE_SHORT_NUMBER = /[A-Z]{3,10} \d{1,3}[A-Z]?\b/y;
/** The whole of a later cell in a row. Columns of names are found by their headers. */
const WHOLE_CELL = /(?<=\S[,;\t])[A-Z][a-z]+(?:$|[\r\n\t]|[,;]\S)/y;
/** Trades and animals that the lexicon knows better as names. */
const GERMAN_NOUNS = new Set(wordsOf('Müller Schneider Weber Schmied Schäfer Schuster Zimmermann Fischer Wolf Falk'));

/** Whether grammar shows that a word which the tagger took for a name by itself is none. */
export function isPlainWord(text: string, { type, start, end }: Finding): boolean {
  if (end - start > LONGEST_WORD) return false;
  const word = text.slice(start, end);
  if (word.includes(' ')) return false;
  const flags = flagsOf(word);
  if (matchesAt(BEFORE_NUMBER, text, start)) return type === 'company';
  const isHardlyName = (flags & (ENGLISH_WORD | POPULAR_GIVEN | POPULAR_SURNAME)) === ENGLISH_WORD;
  if (isHardlyName && matchesAt(BEFORE_SHORT_NUMBER, text, start)) return true;
  if (type !== 'person') return false;
  if (isHardlyName && matchesAt(WHOLE_CELL, text, start)) return true;
  if (flags & ENGLISH_WORD && matchesAt(COMMAND, text, start)) return true;
  // In speech a first name takes an article too: "der Peter".
  const isNoun = (flags & (GERMAN_WORD | POPULAR_GIVEN)) === GERMAN_WORD || GERMAN_NOUNS.has(word);
  return isNoun && matchesAt(AFTER_GERMAN_ARTICLE, text, start);
}
