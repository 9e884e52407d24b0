import { wordsOf } from '../../../common/text/words';
import type { Finding } from '../../detector';
import { flagsOf, isCommonWord } from '../lexicon';
import { ENGLISH_WORD, GERMAN_WORD, GIVEN, POPULAR_GIVEN, POPULAR_NAME, POPULAR_SURNAME } from '../lexicon/flags';
import { isCapital } from '../lexicon/letters';
import { isPlaceholder } from '../rules/values';
import { matchesAt } from '../rules/word';
import { isAcronym } from './code-words';

const LONGEST_WORD = 16;
/** "Mark the ticket", but not "Mark the plumber called" or "Mark the Evangelist". */
const COMMAND =
  /(?<=(?:^|[.!?\n])\s{0,4}(?:[-*] )?)[A-Z][a-z]+ (?:the|an?|all|your|our|them|it|each|every)\b(?! [A-Z]| [a-z]+ (?:is|was|has|said|came|[a-z]+ed)\b)/y;
/** A German noun after its article, with no further name after it. */
const AFTER_GERMAN_ARTICLE =
  /(?<=(?:^|[^\p{L}])(?:[dD]e[mnr]|[dD]as|[eE]ine?[mnr]?|[bB]eim|[zZ]um) )\p{Lu}\p{Ll}+(?![\p{L}-]| \p{Lu})/uy;
/** "NPI 1234567893", "PO 4500123456": the kind of a long number. */
const BEFORE_NUMBER = /[A-Z]{2,5}(?::| is| é| es| #)? ?[A-Z]{0,5}\d(?:[ ./-]?\d){5}(?<! [12]\d{3}[ /-]\d\d)/y;
/** "SS# …", "AHV-Nummer", and "FN:…" at the start of a line: the name of a field. */
const AS_LABEL = /[A-Z]{2,5}(?:#|-N(?:ummer|r)\b| number\b)|(?<=^|\n)[A-Z]{1,5}:\S/y;
/** "Pat.-ID", "Reisepassnr.", and any letter of "D.N.I.:". */
const ABBREVIATED_LABEL =
  /[A-Z][a-z]{1,5}\.-(?:ID|Nr)\b|[A-Z][a-zäöüß]{3,14}nr\.|(?:[A-Z]\.){1,4}(?<=(?:[A-Z]\.){3}):/y;
/** "SEAT 14C", "GATE 7". */
const BEFORE_SHORT_NUMBER = /[A-Z]{3,10} \d{1,3}[A-Z]?\b/y;
/** The whole of a later cell in a row. Columns of names are found by their headers. */
const WHOLE_CELL = /(?<=\S[,;\t])[A-Z][a-z]+(?:$|[\r\n\t]|[,;]\S)/y;
/** Whoever starts a sentence with a capital and ends it with a full stop gives a company one too. */
const LOWER_CASE_IN_SENTENCE =
  /(?<=(?:^|[.!?]\s|\n)[A-Z][a-z]{0,15}(?: [a-z]{1,20},?){1,20} )[a-z]+(?:,? [a-z]{1,20}){0,20}\.(?:\s|$)/y;
const PRONOUN = /I(?: [a-z]|'(?:m|d|ll|ve)\b)/y;
/** Trades and animals that the lexicon knows better as names. */
const GERMAN_NOUNS = new Set(wordsOf('Müller Schneider Weber Schmied Schäfer Schuster Zimmermann Fischer Wolf Falk'));

/** Whether grammar shows that a word which the tagger took for a name by itself is none. */
export function isPlainWord(text: string, { type, start, end }: Finding): boolean {
  if (end - start > LONGEST_WORD) return false;
  const word = text.slice(start, end);
  if (word.length === text.length && isPlaceholder(word)) return true;
  if (word.includes(' ')) return false;
  if (/^(?:NaN|VCARD|VEVENT|VCALENDAR)$/.test(word) || matchesAt(ABBREVIATED_LABEL, text, start)) return true;
  const flags = flagsOf(word);
  const isTerm = isAcronym(word) || matchesAt(AS_LABEL, text, start) || matchesAt(BEFORE_NUMBER, text, start);
  if (isTerm) return type === 'company';
  const isHardlyName = (flags & (ENGLISH_WORD | POPULAR_NAME)) === ENGLISH_WORD;
  if (isHardlyName && matchesAt(BEFORE_SHORT_NUMBER, text, start)) return true;
  if (type === 'company') return isHardlyName && matchesAt(LOWER_CASE_IN_SENTENCE, text, start);
  if (type !== 'person') return false;
  if (matchesAt(PRONOUN, text, start)) return true;
  if (isHardlyName && matchesAt(WHOLE_CELL, text, start)) return true;
  if (flags & ENGLISH_WORD && matchesAt(COMMAND, text, start)) return true;
  // In speech a first name takes an article too: "der Peter".
  const isNoun = (flags & (GERMAN_WORD | POPULAR_GIVEN)) === GERMAN_WORD || GERMAN_NOUNS.has(word);
  return isNoun && matchesAt(AFTER_GERMAN_ARTICLE, text, start);
}

const KEY_OF_THINGS =
  /^(?:column|product|(?:line ?)?item|article|artikel|produ[ki]t|producto|category|kategorie)[\W_]?(?:name|title)?$|^nom(?:bre)? d\w+ (?:produit|producto)$/i;

const KIND_OF_TABLE =
  /\b(?:list|report|rota|roster|export|overview|summary|schedule|tracker|liste|bericht|rapport|tableau|lista|listado|informe)\b/i;

/** "Staff Rota Spring" is no company, and "Guest List" no person. "Report Winter" may be about one. */
function isTitleOfTable(title: string, type: string): boolean {
  const isPlain = (word: string): boolean =>
    isCommonWord(word) && (type === 'company' || !(flagsOf(word) & POPULAR_NAME));
  return KIND_OF_TABLE.test(title) && wordsOf(title.replace(KIND_OF_TABLE, '')).every(isPlain);
}

/** "Green Tea" under `product name` and "Price" as a header are ordinary words. "Mark Brown" is a name even there. */
export function isNameOfThing(text: string, { type, start, end }: Finding, key: string | undefined): boolean {
  if (key === undefined) return end - start === text.length && text.includes(' ') && isTitleOfTable(text, type);
  if (!KEY_OF_THINGS.test(key)) return false;
  const words = text.slice(start, end).split(/[ .-]+/);
  return (
    words.every((word) => word.length < 3 || isCommonWord(word)) &&
    !(words.length > 1 && flagsOf(words[0]!) & POPULAR_GIVEN)
  );
}

/** Words that number a place on a ticket or chart, and are nobody's surname. */
const FIELD_LABEL =
  / (?:SEAT|GATE|ROW|ROOM|BED|BAY|ZONE|GROUP|FLIGHT|TERMINAL|COACH|CABIN|DECK|TABLE|FLOOR|UNIT|DESK|AGE|PLATZ|ZIMMER|GLEIS) \d/y;

/** A full name in lower case, and the article that starts whatever comes next. */
const BEFORE_ARTICLE = /^\p{Ll}{2,} \p{Ll}{2,}(?= the )/u;

/** "the mattress of Olofsson", "la maison de Dupont". */
const OWNED_THING = /^(?:(?:the|an?|la|le|el|die|der|das) )?(\p{Ll}{4,}) (?:of|de|von) (?=\p{Lu})/u;

/** The tagger takes a preposition for a name's particle, and with it the noun before. */
function withoutLeadIn(text: string, name: Finding): Finding {
  if (name.type === 'location' || isCapital(text.charCodeAt(name.start))) return name;
  const written = text.slice(name.start, name.end);
  const [owned, thing] = OWNED_THING.exec(written) ?? [];
  if (owned && name.type === 'person' && isCommonWord(thing!)) return { ...name, start: name.start + owned.length };
  const given = /^von (\p{Lu}\p{Ll}+)/u.exec(written)?.[1];
  const isGiven = given !== undefined && (flagsOf(given) & (GIVEN | POPULAR_SURNAME)) === GIVEN;
  const isFullName = given !== undefined && flagsOf(given) & POPULAR_GIVEN && written.length > given.length + 5;
  return isGiven || isFullName ? { ...name, start: name.start + 'von '.length } : name;
}

/** Where letter case does not show the end of a name, the tagger may run on: "ANN LEE SEAT 14C", "ann lee the van". */
function withoutTail(text: string, name: Finding): Finding {
  if (name.type !== 'person' || text[name.end] !== ' ') return name;
  const written = text.slice(name.start, name.end);
  const beforeArticle = BEFORE_ARTICLE.exec(written);
  if (beforeArticle) return { ...name, end: name.start + beforeArticle[0].length };
  const end = name.start + written.lastIndexOf(' ');
  return end > name.start && matchesAt(FIELD_LABEL, text, end) ? { ...name, end } : name;
}

/** A name of the tagger's, without the words around it that are no part of it. */
export const withoutRunOn = (text: string, name: Finding): Finding => withoutTail(text, withoutLeadIn(text, name));
