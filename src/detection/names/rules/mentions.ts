import type { Span } from '../../../common';
import { wordsOf } from '../../../common/text/words';
import { anyOf } from '../../entities/rules/matching';
import { wordsFor } from '../../languages';
import { flagsOf } from '../lexicon';
import { GERMAN_WORD } from '../lexicon/flags';
import { isCapital } from '../lexicon/letters';
import { TITLES } from '../lexicon/titles';
import { MONTH, rolesAt } from './vocabulary';
import { isCommon, isListed, wordAfter, wordBefore } from './word';

/** Room for the two words on either side. */
const CONTEXT = 30;

const before = (list: readonly string[], gap = ' '): RegExp => new RegExp(`(?:^|[^\\p{L}])${anyOf(list)}${gap}$`, 'iu');
const after = (list: readonly string[]): RegExp => new RegExp(`^ ${anyOf(list)}(?!\\p{L})`, 'u');

const TITLE_BEFORE = before(
  [...TITLES].flatMap(([word, { ambiguous }]) => (ambiguous ? [] : word)),
  '\\.? ',
);
const ADDRESSED = before(wordsFor('addressing'), ',?\\s{1,4}');
const DETERMINER_BEFORE = before(wordsFor('determiners'));
const VERB_BEFORE = before(wordsFor('verbsBeforeNames'));
const DATE_BEFORE = before(wordsFor('beforeDates'));
const VERB_AFTER = after(wordsFor('verbsAfterNames'));
const AUXILIARY_AFTER = after(wordsFor('auxiliaries'));
const CONTROL_BEFORE = before(wordsOf('click press tap select choose button'));
const GERMAN_ADJECTIVE_BEFORE = /(?:^|\s)(?:[dD](?:er|ie|as|e[mns])|[eE]ine?[mnrs]?|[iI]m) \p{Ll}+e[mnrs]? $/u;
const SENTENCE_START = /(?:^|[.!?:\n])(?:[^\S\n]|["'(*>-])*$/;

/** Whether a word that is both a name and an ordinary word ("Will", "Koch", "April") is the name at this place. */
export function readsAsName(text: string, { start, end }: Span): boolean {
  const word = text.slice(start, end);
  const left = text.slice(Math.max(0, start - CONTEXT), start);
  const right = text.slice(end, end + CONTEXT);
  if (TITLE_BEFORE.test(left)) return true;
  if (ADDRESSED.test(left) && /^ ?(?:$|[\r\n,.!?:;])/.test(right)) return true;
  if (DETERMINER_BEFORE.test(left) || CONTROL_BEFORE.test(left)) return false;
  if (flagsOf(word) & GERMAN_WORD && GERMAN_ADJECTIVE_BEFORE.test(left)) return false;
  if (!isCapital(text.charCodeAt(start)) || word === word.toUpperCase()) {
    return (
      /(?:ask|tell|told|ping|cc) $/i.test(left) || (VERB_AFTER.test(right.toLowerCase()) && SENTENCE_START.test(left))
    );
  }
  if (VERB_AFTER.test(right) || VERB_BEFORE.test(left)) return true;
  const isMonth = (rolesAt(text, start, end) & MONTH) !== 0;
  if (isMonth && (DATE_BEFORE.test(left) || /\d\S{0,2} $/.test(left) || /^,? \d/.test(right))) return false;
  if (/^'s\b/.test(right)) return true;
  const neighbours = [wordBefore(text, start), wordAfter(text, end)].filter((it) => it?.shape === 'title');
  if (neighbours.some((it) => it && isListed(it) && !isCommon(it))) return true;
  if (SENTENCE_START.test(left)) return /^(?:[,:] |\s*$)/.test(right) || (!isMonth && AUXILIARY_AFTER.test(right));
  // Within a sentence a capital marks a name, except on months and in headings.
  return !isMonth && wordAfter(text, end)?.shape !== 'title';
}
