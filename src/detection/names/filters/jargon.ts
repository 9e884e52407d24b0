import { lookBehind, matcher } from '../../entities/rules/matching';
import { isCommonWord, isOnlyName, isPopularGiven, isPopularName } from '../lexicon';
import { isAcronym } from '../lexicon/technical-words';
import type { Mention } from './mention';

// In code and logs, most words that the tagger has never seen are no names. So a name needs a second reason there:
// the name lists have it, or it is spelt as names are and the tagger is sure.

const SURE = 0.9;
const SPELT_AS_NAME = /^(?:Ma?c|O'|D[aei']|L[ae])?\p{Lu}\p{Ll}+(?:-\p{Lu}?\p{Ll}+)?$/u;
/** What ties a word to a module, a variable or a call. */
const matchTiedWord = matcher(/(?<=::|[_$`])|\p{L}{1,40}(?:::|[_`]|\(\))/u);
/** A log names an account in lower case. */
const followsAccountWord = lookBehind(/\b(?:user|username|login|account|customer|for|by):? ["'<]?/i);

const isIdentifier = ({ text, start, written, layout }: Mention): boolean =>
  matchTiedWord(text, start) >= 0 || layout.usesOf(written) > 0;

function isNameOfOneWord(mention: Mention): boolean {
  const { text, start, written, type, confidence, layout } = mention;
  const isSure = confidence >= SURE;
  // The lists hold many a short abbreviation.
  const isPlausible = isSure || written.length > 3;
  if (!SPELT_AS_NAME.test(written)) {
    const isAccount = layout.kindAt(start) === 'log' && followsAccountWord(text, start);
    const isBacked = isAccount ? isSure || isOnlyName(written) : isPopularName(written) && isPlausible;
    return isBacked && !isAcronym(written) && !isIdentifier(mention);
  }
  if (isPopularGiven(written) && isPlausible) return true;
  const isBacked = type === 'person' ? isOnlyName(written) || (isSure && !isCommonWord(written)) : isSure;
  return isBacked && !isIdentifier(mention);
}

function isNameOfSeveralWords({ written, words, type, confidence, layout }: Mention): boolean {
  const parts = written.split(/\s+/);
  if (words.some(isPopularName) && words.length === parts.length) return true;
  const isListed = words.some(isOnlyName) || isPopularGiven(words[0]);
  const isOfCode = (part: string): boolean => !isOnlyName(part) && (isAcronym(part) || layout.usesOf(part) > 0);
  const hasOwnWord = type === 'person' ? isListed : parts.some((part) => !isOfCode(part) && !isCommonWord(part));
  if (!hasOwnWord && parts.some(isOfCode)) return false;
  return parts.some((part) => SPELT_AS_NAME.test(part))
    ? confidence >= SURE || isListed
    : confidence >= SURE && isListed;
}

export const isJargon = (mention: Mention): boolean =>
  !(/\s/.test(mention.written) ? isNameOfSeveralWords(mention) : isNameOfOneWord(mention));
