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
function cue(words: string, rest: string, evidence: Evidence, weigh: Cue['weigh'], before = ''): Cue {
  const alternatives = words.split('|').map((phrase) => phrase.trim());
  return {
    triggers: alternatives.map((phrase) => /^[^ '/\\]+/.exec(phrase)![0]).join(' '),
    pattern: new RegExp(`${before && `(?<=(?:^|[^a-z])(?:${before}))`}(?:${alternatives.join('|')})${rest}`, 'iy'),
    evidence,
    weigh,
  };
}

const always = (): Evidence => 'certain';
const OWN = '(?:my|his|her|mein|ihr|sein|mon|son|mi|su|meu|mijn) (?:(?:first|last|full|family|maiden|real) )?';

export const CUES: readonly Cue[] = [
  cue(
    `name is | name's | names | name was | name ist | name lautet | surname is | vorname ist | nachname ist | nom est |
    prénom est | nombre es | nombre completo es | apellido es | nome é | naam is`,
    ':? "?',
    'certain',
    always,
    OWN,
  ),
  cue(
    'heiße | heisse | appelle | nomme | llamo | chiamo | chamo | heet',
    ' ',
    'certain',
    always,
    "ich |[ms]'|m[ei] |ik ",
  ),
  cue('m | am | bin | suis | bin die | bin der', ' ', 'possible', weighGivenName, "i'|i |ich |je "),
  // Without its apostrophe, "I'm" is also the German "im August".
  cue('im', ' ', 'possible', (text, name) =>
    endsPhrase(text, name.end) && !name.words.some(isCommon) && !(name.words[0].flags & PLACE)
      ? weighGivenName(text, name)
      : undefined,
  ),
  cue(
    `soy | habla | this is | hier ist | hier spricht | ici | call me | named | spoke to | spoke with | ask for |
    signed by | attn | behalf of | name of | namens | ask | tell | ping | wife | husband | son | daughter | brother | sister |
    mother | father | colleague | kollege | kollegin | tochter | sohn | collègue | hija | hijo`,
    '\\.? ',
    'possible',
    weighGivenName,
  ),
  cue(
    `hi | hello | hey | hiya | dear | hallo | moin | servus | bonjour | bonsoir | salut | coucou | chère | hola |
    estimado | estimada | querido | querida | ciao | olá | hoi | hej`,
    '(?: again| there)? ',
    'likely',
    weighGreeted,
  ),
  cue('c/o | z\\. ?hd | zu händen | d\\.[aª]', '\\.? ', 'likely', weighAddressee),
  cue('liebe | lieber | cher | beste', ' ', 'likely', weighGreeted, '^|[\\n,."] ?'),
  cue(
    'morning | afternoon | evening | tag | morgen | abend | días | tardes | noches',
    ',? ',
    'likely',
    weighGreeted,
    'good |guten |buen[oa]s ',
  ),
  cue(
    `hi | hello | hey | hallo | bonjour | hola | thanks | thank you | thx | cheers | sorry | welcome | regards | danke |
    dank | grüße | gruß | lg | vg | merci | cordialement | gracias | saludos`,
    ',? ',
    'possible',
    weighGivenName,
  ),
  cue(
    `regards | sincerely | sincerely yours | faithfully | truly | best | wishes | warmly | thanks | thanks again |
    thank you | advance | cheers | yours | grüße | grüßen | grüsse | grüssen | gruß | gruss | danke | dank | mfg | lg | vg |
    cordialement | salutations | distinguées | amicalement | merci | saludos | saludo | cordiales | atentamente |
    abrazo | gracias | saluti | groet | groeten | atenciosamente`,
    '[,.!]? {0,3}(?:\\r?\\n {0,8}){1,3}(?:[-–—]{1,2} ?)?',
    'likely',
    (text, name) => (matchesAt(SIGNATURE_END, text, name.end) ? 'likely' : undefined),
  ),
];

export function findCuedName(text: string, start: number, cue: Cue, found: Findings): void {
  const at = matchEnd(cue.pattern, text, start);
  // The title rule reads what follows a title.
  const name = at < 0 || skipTitles(text, at) > at ? undefined : nameAt(text, at, cue.evidence);
  const evidence = name && cue.weigh(text, name);
  if (name && evidence) addNameList(text, name, evidence, found);
}
