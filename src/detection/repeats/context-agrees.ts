import type { Span } from '../../text/span';
import { isCommonWord } from '../lexicon';
import { readsAsName } from '../name-rules';
import type { KnownValue } from './known-values';

const SHORT_NUMBER_DIGITS = 4;
const LOOK_BACK = 30;
const SECRET_WORDS = /\b(?:pass|pwd?\b|pin\b|secret|key\b|code\b|kennwort|contraseña)/;

function isAnnounced(text: string, { start }: Span, { type }: KnownValue): boolean {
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
export function contextAgrees(text: string, span: Span, value: KnownValue): boolean {
  const written = text.slice(span.start, span.end);
  if (/^\d+$/.test(written)) {
    const isDecimal = /\d\.$/.test(text.slice(Math.max(0, span.start - 2), span.start));
    if (isDecimal || /^\.\d/.test(text.slice(span.end, span.end + 2))) return false;
    return written.length > SHORT_NUMBER_DIGITS || isAnnounced(text, span, value);
  }
  const isOrdinary = (word: string): boolean => isCommonWord(word) || /^[a-z]{1,2}$/i.test(word);
  if (value.words > 3 || !written.split(' ').every(isOrdinary)) return true;
  if (value.words > 1)
    return written === value.text || written !== written.toLowerCase() || value.type.name === 'person';
  if (value.type.name === 'person') return readsAsName(text, span);
  const isCapitalMidSentence = /^[\p{Ll},] \p{Lu}/u.test(text.slice(Math.max(0, span.start - 2), span.end));
  return (written === value.text && isCapitalMidSentence) || isAnnounced(text, span, value);
}
