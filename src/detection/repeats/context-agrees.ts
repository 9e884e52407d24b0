import type { Span } from '../../common';
import { isCommonWord } from '../names/lexicon';
import { isSoftware } from '../names/lexicon/technical-words';
import { readsAsName } from '../names/rules';
import type { KnownValue } from './known-values';

const SHORT_NUMBER_DIGITS = 4;
const MOST_ORDINARY_WORDS = 3;
const LOOK_BACK = 30;
const SECRET_WORDS = /\b(?:pass|pwd?\b|pin\b|secret|key\b|code\b|kennwort|contraseña)/;

type Value = Pick<KnownValue, 'text' | 'type' | 'words'>;

const isOrdinaryWord = (word: string): boolean => isCommonWord(word) || isSoftware(word) || /^[a-z]{1,2}$/i.test(word);

/** A short number or a few common words, which a text may hold without meaning the value. */
export function isOrdinary(value: string): boolean {
  if (/^\d+$/.test(value)) return value.length <= SHORT_NUMBER_DIGITS;
  const words = value.split(' ', MOST_ORDINARY_WORDS + 1);
  return words.length <= MOST_ORDINARY_WORDS && words.every(isOrdinaryWord);
}

export function isAnnounced(text: string, { start }: Span, { type }: Value): boolean {
  const clause = text
    .slice(Math.max(0, start - LOOK_BACK), start)
    .split(/[.!?,;]\s|\n/)
    .at(-1)!
    .toLowerCase();
  if (type.category === 'secret') return SECRET_WORDS.test(clause);
  return (
    clause.endsWith('#') || type.label.split(' ').some((word) => word.length > 2 && clause.includes(word.toLowerCase()))
  );
}

/** Whether an occurrence of a known value means that value. For common words and short numbers it need not. */
export function contextAgrees(text: string, span: Span, value: Value): boolean {
  const written = text.slice(span.start, span.end);
  if (/^\d+$/.test(written)) {
    const isDecimal = /\d\.$/.test(text.slice(Math.max(0, span.start - 2), span.start));
    if (isDecimal || /^\.\d/.test(text.slice(span.end, span.end + 2))) return false;
    return written.length > SHORT_NUMBER_DIGITS || isAnnounced(text, span, value);
  }
  if (value.words > MOST_ORDINARY_WORDS || !isOrdinary(written)) return true;
  if (value.words > 1)
    return written === value.text || written !== written.toLowerCase() || value.type.name === 'person';
  if (value.type.name === 'person') return readsAsName(text, span);
  const isCapitalMidSentence = /^[\p{Ll},] \p{Lu}/u.test(text.slice(Math.max(0, span.start - 2), span.end));
  return (written === value.text && isCapitalMidSentence) || isAnnounced(text, span, value);
}
