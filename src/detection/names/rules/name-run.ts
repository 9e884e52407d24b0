import type { Span } from '../../../common';
import * as flag from '../lexicon/flags';
import { isCapital } from '../lexicon/letters';
import type { Evidence } from './findings';
import { MONTH, NAMESAKE_AFTER, NAMESAKE_BEFORE, NEVER_NAME, PARTICLE, TITLE } from './vocabulary';
import { isCommon, isListed, matchEnd, matchesAt, wordAfter, wordAt, type Word } from './word';

/** A name in a text, with its words apart from initials and particles. */
export interface Name extends Span {
  readonly words: readonly [Word, ...Word[]];
}

const MAX_WORDS = 5;
const MAX_PARTICLES = 3;
const POPULAR = flag.POPULAR_GIVEN | flag.POPULAR_SURNAME;

const INITIALS =
  /(?:\p{Lu}\.(?:-?\p{Lu}\.){0,2} ?){1,3}|(?:[A-Z] (?=[A-Z] ))?(?:[B-HJ-Z] ){1,2}|(?<=\b(?:Mrs?|MRS?|Ms|Dr)\.? )[AI] /uy;
const LAST_INITIAL = / \p{Lu}\.(?!\p{L})/uy;
/** Without capitals to go by, an ordinary word belongs to a name only where the phrase ends. */
const PHRASE_END = / ?(?:$|[\r\n\t,.;:!?)"<|/])| (?:and|from|here|i|at|und|aus|et|y)\b/iy;

export const endsPhrase = (text: string, at: number): boolean => matchesAt(PHRASE_END, text, at);

/** A place or brand more often than a person. Ada, with its clear gender, and Thornton, a frequent surname, are not. */
export function isBetterKnownOtherwise({ flags }: Word): boolean {
  if (flags & (flag.USUALLY_PERSON | flag.FEMALE | flag.MALE)) return false;
  return (flags & flag.RARELY_PERSON) !== 0 || (flags & (flag.PLACE | flag.POPULAR_SURNAME)) === flag.PLACE;
}

function canStart(text: string, word: Word, evidence: Evidence): boolean {
  if (word.roles & NEVER_NAME || word.shape === 'mixed' || word.end - word.start < 2) return false;
  if (word.roles & TITLE && !(word.flags & POPULAR)) return false;
  if (word.shape === 'title') {
    if (!isCommon(word)) return true;
    // Any German noun can be a surname, and only the frequent ones are safe to rule out.
    return evidence === 'certain'
      ? isListed(word) || !(word.flags & (flag.ENGLISH_WORD | flag.RARELY_PERSON))
      : (word.flags & POPULAR) !== 0;
  }
  if (!isCommon(word)) return isListed(word) || (evidence === 'certain' && word.end - word.start > 3);
  if (!(word.flags & POPULAR)) return false;
  const next = wordAfter(text, word.end);
  if (next && isListed(next) && !isCommon(next)) return true;
  return (
    (word.flags & (flag.USUALLY_PERSON | flag.POPULAR_GIVEN)) !== 0 && (endsPhrase(text, word.end) || isSurname(next))
  );
}

const isSurname = (word: Word | undefined): boolean =>
  word !== undefined && (word.flags & flag.POPULAR_SURNAME) !== 0 && !(word.roles & NEVER_NAME);

function canContinue(text: string, words: readonly Word[], word: Word, evidence: Evidence): boolean {
  const { shape } = words[0]!;
  if (word.roles & NEVER_NAME || word.shape === 'mixed' || word.end - word.start < 2) return false;
  // Park, Lane and Lord are surnames too, but not after another surname.
  const isOtherWord = word.roles & (TITLE | NAMESAKE_AFTER | NAMESAKE_BEFORE);
  if (isOtherWord && !(word.flags & flag.POPULAR_SURNAME && words.length === 1)) return false;
  if (word.roles & MONTH && (words.length > 1 || !(word.flags & POPULAR) || /\d/.test(text[word.end + 1] ?? ''))) {
    return false;
  }
  // The next label on the line.
  if (text[word.end] === ':' && (!isListed(word) || (isCommon(word) && words.length > 1))) return false;
  if (word.shape === 'title' && shape !== 'lower') return continuesInTitleCase(text, words, word, evidence);
  // The French write "Jean DUPONT".
  if (word.shape !== shape && !(word.shape === 'upper' && shape === 'title')) return false;
  if (isCommon(word)) return isSurname(word) && words.length < 3 && endsPhrase(text, word.end);
  return isListed(word) || (word.end - word.start > 4 && (words.length === 1 || evidence === 'certain'));
}

function continuesInTitleCase(text: string, words: readonly Word[], word: Word, evidence: Evidence): boolean {
  const last = words.at(-1)!;
  const expectsSurname = words.length === 1 ? last.flags & flag.GIVEN : last.flags & flag.POPULAR_GIVEN;
  if (!isCommon(word)) {
    if (words.length === 1 || evidence !== 'possible') return true;
    return isListed(word) ? !isBetterKnownOtherwise(word) : expectsSurname !== 0 && word.flags === 0;
  }
  if (expectsSurname && evidence !== 'possible' && words.length === 1 && endsPhrase(text, word.end)) return true;
  if (expectsSurname && word.flags & flag.SURNAME) {
    return evidence !== 'possible' || (word.flags & POPULAR) !== 0 || !(word.flags & flag.RARELY_PERSON);
  }
  // Spanish names have two surnames, many of them words.
  return (word.flags & POPULAR) !== 0 && (word.flags & (flag.USUALLY_PERSON | flag.ENGLISH_WORD)) !== flag.ENGLISH_WORD;
}

/** The first word from the offset on that is not a particle, when there are particles. */
function wordAfterParticles(text: string, first: Word | undefined): Word | undefined {
  let word = first;
  for (let n = 0; word && word.roles & PARTICLE && n < MAX_PARTICLES; n++) word = wordAfter(text, word.end);
  return word === first ? undefined : word;
}

/** "Maarten van der Hoeven" goes on after its particles; "Julia Schneider von Siemens" and "Jean de Paris" do not. */
function continuesAfterParticles(text: string, words: readonly Word[], word: Word, evidence: Evidence): boolean {
  if (!canContinue(text, words, word, evidence) || isBetterKnownOtherwise(word)) return false;
  const last = words.at(-1)!;
  if (word.shape !== 'title') return isListed(word) && !isCommon(word);
  if (words.length === 1 && last.flags & flag.GIVEN) return isListed(word) || !(last.flags & flag.PLACE);
  return (word.flags & flag.SURNAME) !== 0 && (evidence === 'certain' || (last.flags & flag.POPULAR_GIVEN) !== 0);
}

function nextWord(text: string, words: readonly Word[], evidence: Evidence): Word | undefined {
  const { end } = words.at(-1)!;
  if (text[end] !== ' ') return undefined;
  const afterInitials = text[end + 2] === '.' || text[end + 2] === ' ' ? matchEnd(INITIALS, text, end + 1) : -1;
  const word = wordAt(text, afterInitials < 0 ? end + 1 : afterInitials);
  const linked = wordAfterParticles(text, word);
  if (linked && continuesAfterParticles(text, words, linked, evidence)) return linked;
  if (!word || (word.roles & PARTICLE && word.shape !== 'title')) return undefined;
  return canContinue(text, words, word, evidence) ? word : undefined;
}

/** The name that begins with this word, however little the word itself looks like one. */
export function nameFrom(text: string, first: Word, evidence: Evidence, start = first.start): Name {
  const words: [Word, ...Word[]] = [first];
  while (words.length < MAX_WORDS) {
    const word = nextWord(text, words, evidence);
    if (!word) break;
    words.push(word);
  }
  const { end } = words.at(-1)!;
  const withInitial = words.length === 1 && first.shape === 'title' ? matchEnd(LAST_INITIAL, text, end) : -1;
  return { start, end: Math.max(end, withInitial), words };
}

/** Whether the words are a name for all that the evidence leaves open. */
function isConvincing({ words, start }: Name, evidence: Evidence): boolean {
  if (evidence === 'certain') return true;
  const [first] = words;
  if (words.length > 1 || start < first.start) return evidence === 'likely' || words.some(isListed);
  if (isCommon(first)) return (first.flags & (flag.POPULAR_GIVEN | flag.USUALLY_PERSON)) !== 0;
  if (isBetterKnownOtherwise(first)) return false;
  // The lists are so long that many a short or lower-case identifier is in them.
  const isDistinct = first.shape === 'title' && first.end - first.start > 3;
  return evidence === 'likely' || (first.flags & (isDistinct ? flag.ANY_NAME : POPULAR)) !== 0;
}

const isFirstName = ({ flags }: Word): boolean =>
  (flags & flag.POPULAR_GIVEN) !== 0 || (flags & (flag.GIVEN | flag.POPULAR_SURNAME)) === flag.GIVEN;

/** The name at the offset, which may open with initials or particles. */
export function nameAt(text: string, start: number, evidence: Evidence): Name | undefined {
  const afterInitials = isCapital(text.charCodeAt(start)) ? matchEnd(INITIALS, text, start) : -1;
  const opening = wordAt(text, Math.max(start, afterInitials));
  const linked = wordAfterParticles(text, opening);
  const isLinked =
    linked &&
    linked.shape !== 'lower' &&
    (evidence === 'certain' ? isListed(linked) || !isCommon(linked) : isListed(linked) && !isCommon(linked));
  const first = isLinked ? linked : opening;
  if (!first || !canStart(text, first, evidence)) return undefined;
  // In "Grüße von Jürgen" the particle is a preposition.
  const isPreposition = isLinked && opening!.shape === 'lower' && evidence !== 'certain' && isFirstName(first);
  const name = nameFrom(text, first, evidence, isPreposition ? first.start : start);
  return isConvincing(name, evidence) ? name : undefined;
}
