import { GIVEN, PLACE, POPULAR_GIVEN, POPULAR_SURNAME } from '../lexicon/flags';
import type { Findings } from './findings';
import { nameAt } from './name-run';
import { findInValue } from './values';
import { PARTICLE } from './vocabulary';
import { isCommon, matchEnd, matchesAt, wordBefore, wordEndingAt, type Word } from './word';

const MAX_WORDS = 4;
const MAX_DISPLAY_NAME = 60;

const ADDRESS_FOLLOWS = /["']? ?(?:<|&lt;|\[mailto:)[^\s<>@]{1,64}@/y;
const AFTER_TIME = /(?<=\d:\d\d(?: ?[AaPp][Mm])?[\])]?(?: -)? (?:\*\*)?)/y;
const LINE_START = /(?<=(?:^|\n)(?:[>*-] |\*\*)?)/y;
const SPEECH = /(?:\*\*)?(?: [[(][\d:. APM]{4,11}[\])])?:(?:\*\*)? (?![\d$€£])/y;

/** The starts of the last few words up to the offset, the earliest first. */
function wordStartsBefore(text: string, end: number): number[] {
  const starts: number[] = [];
  let word: Word | undefined = wordEndingAt(text, end);
  for (; word && starts.length < MAX_WORDS; word = wordBefore(text, word.start)) {
    starts.unshift(word.start);
    if (starts.length > 1 && word.shape === 'lower' && !(word.roles & PARTICLE)) break;
  }
  return starts;
}

/** The display name that ends at the offset: `Osric Pemberton <op@…>`, `"Lindgren, Beatrix" <bl@…>`. */
export function findDisplayName(text: string, end: number, found: Findings): void {
  if (!matchesAt(ADDRESS_FOLLOWS, text, end)) return;
  if (text[end] === '"' || text[end] === "'") {
    const from = Math.max(0, end - MAX_DISPLAY_NAME);
    const quote = text.slice(from, end).lastIndexOf(text[end]);
    if (quote >= 0) findInValue(text, { start: from + quote + 1, end }, { type: 'person', evidence: 'likely' }, found);
    return;
  }
  for (const start of wordStartsBefore(text, end)) {
    const name = nameAt(text, start, 'likely');
    if (name?.end !== end) continue;
    if (name.words.length > 1 || name.words[0].flags & GIVEN) found.add('person', name, 'likely');
    return;
  }
}

/** The speaker whose name ends at the offset in a chat or transcript: "[09:14] Desmond: is it fixed". */
export function findSpeaker(text: string, end: number, found: Findings): void {
  if (matchEnd(SPEECH, text, end) < 0) return;
  for (const start of wordStartsBefore(text, end)) {
    const isTimed = matchesAt(AFTER_TIME, text, start);
    const name = isTimed || matchesAt(LINE_START, text, start) ? nameAt(text, start, 'possible') : undefined;
    if (name?.end !== end) continue;
    const [first] = name.words;
    const wanted = isTimed && first.shape === 'title' ? GIVEN | POPULAR_SURNAME : POPULAR_GIVEN;
    const isPlain =
      !isCommon(first) && (first.shape !== 'lower' || (name.words.length === 1 && !(first.flags & PLACE)));
    if (first.flags & wanted && (isTimed || isPlain)) found.add('person', name, 'possible');
    return;
  }
}
