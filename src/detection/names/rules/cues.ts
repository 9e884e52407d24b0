import { phrasesFor } from '../../languages';
import type { PhraseList } from '../../languages/language';
import { GIVEN, PLACE, POPULAR_GIVEN, USUALLY_PERSON } from '../lexicon/flags';
import type { Evidence, Findings } from './findings';
import { addNameList } from './name-lists';
import { endsPhrase, nameAt, type Name } from './name-run';
import { precedesNamesakeWord } from './namesakes';
import { skipTitles } from './titled-names';
import { isCommon, isListed, matchEnd, matchesAt } from './word';

/** Words that a name follows. */
export interface Cue {
  /** The words at which `pattern` is tried. */
  readonly triggers: string;
  /** Sticky; runs from the trigger's start to the name's. */
  readonly pattern: RegExp;
  /** How sure the name is in its place, or undefined when it is none. */
  readonly weigh: (text: string, name: Name) => Evidence | undefined;
  readonly evidence: Evidence;
}

const SIGNATURE_END = / {0,3}(?:$|[\r\n,|(<\\"]|[.!] {0,3}(?:$|[\r\n])|[-–—/] )/y;
const PUNCTUATION = / ?(?:$|[\r\n,.;:!?)"\\]|[-–—] )| (?:and|und|et|y|&) /y;

const opensWithGivenName = ({ words }: Name): boolean =>
  (words[0].flags & (words[0].shape === 'title' ? GIVEN : POPULAR_GIVEN)) !== 0;

/** A known first name that the sentence does not use as a word. */
function weighGivenName(text: string, name: Name): Evidence | undefined {
  const [first] = name.words;
  if (!opensWithGivenName(name) || precedesNamesakeWord(text, name.end)) return undefined;
  if (first.shape === 'lower' && first.flags & PLACE && !(first.flags & USUALLY_PERSON)) return undefined;
  if (name.words.length > 1 || !isCommon(first)) return 'possible';
  return first.shape === 'title' && endsPhrase(text, name.end) ? 'possible' : undefined;
}

const weighGreeted = (text: string, name: Name): Evidence | undefined =>
  name.words[0].shape === 'title' && matchesAt(PUNCTUATION, text, name.end) ? 'likely' : weighGivenName(text, name);

/** In a clinic's notes, "c/o" means "complains of", so the word must be a known name or look foreign to English. */
const weighAddressee = (text: string, { words: [first] }: Name): Evidence | undefined =>
  first.shape === 'title' && (isListed(first) || /[^!-~]/.test(text.slice(first.start, first.end)))
    ? 'likely'
    : undefined;

/** The alternatives' first words are the triggers. */
function cue(phrases: PhraseList | string[], rest: string, evidence: Evidence, weigh: Cue['weigh'], before = ''): Cue {
  const alternatives = typeof phrases === 'string' ? phrasesFor(phrases) : phrases;
  return {
    triggers: alternatives.map((phrase) => /^[^ '/\\]+/.exec(phrase)![0]).join(' '),
    pattern: new RegExp(`${before && `(?<=(?:^|[^a-z])(?:${before}))`}(?:${alternatives.join('|')})${rest}`, 'iy'),
    evidence,
    weigh,
  };
}

const leadIns = (name: PhraseList): string =>
  phrasesFor(name)
    .map((word) => (word.endsWith("'") ? word : `${word} `))
    .join('|');
const always = (): Evidence => 'certain';
const OWN = `(?:${leadIns('nameOwners')})(?:(?:first|last|full|family|maiden|real) )?`;

export const CUES: readonly Cue[] = [
  cue('nameIs', ':? "?', 'certain', always, OWN),
  cue('amCalled', ' ', 'certain', always, leadIns('amCalledPronouns')),
  cue('am', ' ', 'possible', weighGivenName, leadIns('amPronouns')),
  // Without its apostrophe, "I'm" is also the German "im August".
  cue(['im'], ' ', 'possible', (text, name) =>
    endsPhrase(text, name.end) && !name.words.some(isCommon) && !(name.words[0].flags & PLACE)
      ? weighGivenName(text, name)
      : undefined,
  ),
  cue('introductions', '\\.? ', 'possible', weighGivenName),
  cue('greetings', '(?: again| there)? ', 'likely', weighGreeted),
  cue('careOf', '\\.? ', 'likely', weighAddressee),
  cue('greetingAdjectives', ' ', 'likely', weighGreeted, '^|[\\n,."] ?'),
  cue('timesOfDay', ',? ', 'likely', weighGreeted, leadIns('goodWishes')),
  cue('courtesies', ',? ', 'possible', weighGivenName),
  cue('closings', '[,.!]? {0,3}(?:\\r?\\n {0,8}){1,3}(?:[-–—]{1,2} ?)?', 'likely', (text, name) =>
    matchesAt(SIGNATURE_END, text, name.end) ? 'likely' : undefined,
  ),
];

export function findCuedName(text: string, start: number, cue: Cue, found: Findings): void {
  const at = matchEnd(cue.pattern, text, start);
  // The title rule reads what follows a title.
  const name = at < 0 || skipTitles(text, at) > at ? undefined : nameAt(text, at, cue.evidence);
  const evidence = name && cue.weigh(text, name);
  if (name && evidence) addNameList(text, name, evidence, found);
}
