import { wordsOf } from '../../../common/text/words';
import { lexicon } from '../lexicon';
import { GIVEN } from '../lexicon/flags';
import { isDigit, isLetter, LOWER_CASE } from '../lexicon/letters';
import { TITLES } from '../lexicon/titles';
import { HASH_SEED, hashStep, WordTable } from '../lexicon/word-table';
import { findCompany, LEGAL_FORM_TRIGGERS } from './companies';
import { CUES, findCuedName } from './cues';
import type { FindingList, Findings } from './findings';
import { findBookingName, findFullName } from './full-names';
import { findLabelled } from './labels';
import { findDisplayName, findSpeaker } from './messages';
import { findInitialledName, findNameInCapitals, findTitledName } from './titled-names';
import { matchEnd } from './word';

type Rule = (text: string, wordStart: number, found: Findings) => void;

/** Each trigger word maps to its place, from 1, in a list of the rules that it sets off. */
function indexRules(triggered: readonly (readonly [words: string, Rule])[]): [WordTable, Rule[][]] {
  const rules = new Map<string, Rule[]>();
  for (const [words, rule] of triggered) {
    for (const word of new Set(wordsOf(words.toLowerCase()))) rules.set(word, [...(rules.get(word) ?? []), rule]);
  }
  const places = [...rules.keys()].map((word, i) => [word, i + 1] as const);
  return [WordTable.from(places, 16), [...rules.values()]];
}

const [TRIGGERS, RULES] = indexRules([
  [[...TITLES.keys()].join(' '), findTitledName],
  [LEGAL_FORM_TRIGGERS, findCompany],
  ...CUES.map(
    (cue) => [cue.triggers, (text, start, found) => findCuedName(text, start, cue, found)] satisfies [string, Rule],
  ),
]);

const asciiSet = (chars: string): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) => +chars.includes(String.fromCharCode(code)));
/** A word after one of these is the tail of an identifier, path or address. */
const GLUE = asciiSet('_@$#\\0123456789');
/** A word before one of these, with or without a space, may be a label, a speaker or a display name. */
const MARKS = asciiSet(':=>"\'*\\(<[&|\t]');

const SPACE = 0x20;
const HYPHEN = 0x2d;
const COLON = 0x3a;
/** In `{{person:p_001}}`, "person" is no label. */
const REST_OF_TOKEN = /:[a-z]{1,12}_\d{3,7}\}\}/y;
const isIn = (set: Uint8Array, code: number): boolean => code < 128 && set[code] === 1;

function visitMarked(text: string, end: number, found: FindingList): void {
  if (findLabelled(text, end, found) || found.end >= end) return;
  findDisplayName(text, end, found);
  findSpeaker(text, end, found);
}

function visitCapitalised(text: string, start: number, end: number, hash: number, found: FindingList): void {
  // The second half of a compound was read with the first.
  if (text[start - 1] === '-' && isLetter(text.charCodeAt(start - 2))) return;
  const next = text[end];
  if (end - start === 1) {
    if (next === '.') findInitialledName(text, start, found);
    else if (next === ' ') findNameInCapitals(text, start, found);
  } else if (next === '/') findBookingName(text, start, found);
  else if (next === '-' || next === ' ' || next === '\n' || next === '\r') {
    // A word that the lexicon lacks may still be in it without its accents, or with its second half.
    const flags = lexicon().get(hash);
    if (flags === 0 || flags & GIVEN) findFullName(text, start, found);
  }
}

/** Walks the words once, and runs each rule only where a word or a mark points to it. */
export function findAtAnchors(text: string, found: FindingList): void {
  const { length } = text;
  const lowerCase = LOWER_CASE;
  for (let i = 0; i < length; i++) {
    const first = text.charCodeAt(i);
    const folded = lowerCase[first]!;
    if (folded === 0) continue;
    const start = i;
    let hash = hashStep(HASH_SEED, folded);
    let next = 0;
    while (++i < length) {
      next = text.charCodeAt(i);
      const letter = lowerCase[next]!;
      if (letter === 0) break;
      hash = hashStep(hash, letter);
    }
    const tokenEnd = next === COLON ? matchEnd(REST_OF_TOKEN, text, i) : -1;
    if (tokenEnd >= 0) {
      i = tokenEnd - 1;
      continue;
    }
    const trigger = TRIGGERS.get(hash);
    if ((trigger !== 0 || folded !== first) && !(start > 0 && isIn(GLUE, text.charCodeAt(start - 1)))) {
      if (trigger !== 0) for (const rule of RULES[trigger - 1]!) rule(text, start, found);
      if (folded !== first && start >= found.end) visitCapitalised(text, start, i, hash, found);
    }
    if (i + 1 >= length) return;
    const mark = next === SPACE || isDigit(next) ? text.charCodeAt(i + 1) : next;
    if (isIn(MARKS, mark) || (next === SPACE && (mark === SPACE || mark === HYPHEN))) visitMarked(text, i, found);
  }
}
