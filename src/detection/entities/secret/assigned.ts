import { list } from '../../../common/text/words';
import type { Rule, Search } from '../rules';
import { lookBehind, matcher } from '../rules/matching';
import { readAssignment, skipLongName, type Assignment } from './read-assignment';
import * as values from './values';

/** Gives the end of the secret in an assignment, or -1 if it holds none. `value` is its start, if it is long. */
export type Judge = (value: string, assignment: Assignment, text: string) => number;

export interface AssignedOptions {
  /** See `Anchors.words`. */
  readonly names: string;
  readonly judge: Judge;
  readonly confidence: number;
  /** Text just before the name that gives it another meaning, such as the "public " of "public key". */
  readonly notAfter?: RegExp;
}

/** No placeholder or form's message is this long, whatever its start looks like. */
const LONGEST_HARMLESS = 1000;
const isOverlong = ({ start, end, delimited }: Assignment): boolean => delimited && end - start > LONGEST_HARMLESS;

function isSecretless(value: string, assignment: Assignment): boolean {
  // A PEM block has a type of its own.
  if (value === '' || value.startsWith('-----')) return true;
  return !isOverlong(assignment) && (values.isPlaceholder(value) || (!assignment.delimited && values.isCode(value)));
}

/** A value that its name gives away, in configuration, code, a command or prose. The name stays visible. */
export function assigned({ names, judge, confidence, notAfter }: AssignedOptions): Rule {
  const hasOtherMeaning = notAfter && lookBehind(notAfter);
  return {
    on: { words: list(names) },
    find(search: Search, nameStart, nameEnd) {
      const { text } = search;
      const assignment = readAssignment(search, nameStart, nameEnd);
      if (!assignment) return skipLongName(text, nameEnd);
      const { start, end, qualified } = assignment;
      const value = text.slice(start, Math.min(end, start + values.JUDGED_LENGTH));
      const rejected =
        (qualified && !values.looksGenerated(value) && !/^(?=.*\d)(?=.*[A-Z]).*[a-z]/.test(value)) ||
        isSecretless(value, assignment) ||
        hasOtherMeaning?.(text, nameStart);
      const secretEnd = rejected ? -1 : judge(value, assignment, text);
      if (secretEnd > start) search.report(start, secretEnd, confidence);
      // A short value that is no secret may be the next name. A long one must not be read twice.
      return secretEnd > start || (!assignment.delimited && end - start > values.JUDGED_LENGTH) ? end : 0;
    },
  };
}

const endsClause = matcher(
  /[ \t]{0,8}(?:$|[\r\n.,;!)&"'|#]|\\n|--?[a-z]|(?:and|but|und|aber|et|y|if|for|on|user\w*|[\w-]{1,20}[=:])(?!\w))/i,
);
const endsLine = matcher(/[ \t]{0,8}(?:$|[\r\n]|# )/);
const continuesCode = matcher(/[,;)]\s{0,4}(?:$|[\r\n})]|\w{1,30}\??[:,(]|\/\/)|[;)]| (?:[|&?+=<>{]|as |in )/);
const matchPassphrase = matcher(/(?: [^\s#]{1,24}){2,7}(?=[ \t]{0,8}(?:$|[\r\n]|# ))/);
const followsSpacedEquals = lookBehind(/ = /);
/** The word for "password" is the text of a form's label as often as it is a password. */
const FORM_LABEL =
  /^(?:(?:\p{L}+ ){0,2}(?:Pass(?:word|wort|phrase)|Kennwort|Contraseña|Senha|Mot de passe|Secret|Token|API [Kk]ey)|.* password):?$/u;
const NO_SECRET =
  /^(?:\d{1,3}|0x\w\w|[\d.]+(?:px|ms|[smhdk%])|\d{1,2}[-+]\d{0,3}|v?\d+\.\d+\.\d+|[\^~]\d.*|\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{2,4})$/;

/** `user: ann, password: sunshine, port: 5432`. A type or variable would have capitals or be short. */
const isInFieldList = (value: string, text: string, end: number): boolean =>
  /^[a-z]{6,}$/.test(value) && text.startsWith(', ', end);

function judgeWord(value: string, { start, end, link }: Assignment, text: string): number {
  if (link === 'beside') return -1;
  const passphraseEnd = link === 'said' ? -1 : matchPassphrase(text, end);
  if (passphraseEnd > 0 && link === 'assigned') {
    const phrase = text.slice(start, passphraseEnd);
    if (/^[\p{L}\d !-]+$/u.test(phrase) && !values.isSentence(phrase)) return passphraseEnd;
  }
  if (values.isOrdinaryWord(value)) return -1;
  if (link === 'said')
    return value.length > 3 && value !== 'secret' && !values.isDescription(value) && endsClause(text, end) >= 0
      ? end
      : -1;
  const isName =
    values.isSecretName(value) &&
    (/[A-Za-z][A-Z]|_/.test(value) || endsLine(text, end) < 0 || followsSpacedEquals(text, start));
  if (isName || (link === 'assigned' && continuesCode(text, end) >= 0 && !isInFieldList(value, text, end))) return -1;
  return link === 'tight' || endsClause(text, end) >= 0 ? end : -1;
}

/** A person chose it, so it may be any word. The surer the link, the less it must look like a secret. */
export const chosenByPerson: Judge = (value, assignment, text) => {
  const { end, link, delimited } = assignment;
  if (link !== 'beside' && isOverlong(assignment)) return end;
  if (value.length < 3 || NO_SECRET.test(value)) return -1;
  if (delimited) {
    if (link === 'beside' && (values.isSecretName(value) || values.isCode(value) || /^\W|\s/.test(value))) return -1;
    const isText =
      link !== 'said' && (FORM_LABEL.test(value) || values.isOrdinaryWord(value) || values.isMessage(value));
    return isText && !/\p{L}\d|\d\p{L}/u.test(value) ? -1 : end;
  }
  const word = value.replace(/(?<![!?:])[!?:]+$/, '');
  if (values.isWordLike(value)) return judgeWord(value, assignment, text);
  if (values.isOrdinaryWord(word)) return -1;
  if (link !== 'beside') return values.isSecretName(value) && continuesCode(text, end) >= 0 ? -1 : end;
  const isMixed =
    /\p{L}/u.test(word) &&
    (/\d|[!@#$%^&*?+].{0,3}\p{L}/u.test(word) || values.looksGenerated(word)) &&
    !/^[(\W]|=|^\d+-?[a-z]+$/.test(word);
  return value.length >= 6 && (isMixed || /^\d{6,}$/.test(value)) ? end : -1;
};

/** A machine made it, so it has at least this many characters and is no word. */
export const generated =
  (shortest: number): Judge =>
  (value, { end }) =>
    value.length >= shortest && /^[\w+/=.~%|:!$*@#-]+$/.test(value) && values.looksGenerated(value) ? end : -1;

/** Real ones are generated, but samples and development settings hold anything. */
export const generatedOrSample: Judge = (value, assignment, text) => {
  const { link, delimited } = assignment;
  const isLoose = link === 'beside' || (link === 'said' && values.isWordLike(value));
  if (isLoose || (link === 'assigned' && !delimited && values.isWordLike(value) && value.length < 10)) {
    return generated(12)(value, assignment, text);
  }
  return value.length < 6 ? -1 : chosenByPerson(value, assignment, text);
};
