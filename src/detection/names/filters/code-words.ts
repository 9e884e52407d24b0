// The tagger takes an unknown word for a name, and code is full of them. A frequent name is never taken back.
import type { Finding } from '../../detector';
import { flagsOf, isCommonWord } from '../lexicon';
import { ANY_NAME, COMMON_WORD, GIVEN, POPULAR_GIVEN, POPULAR_NAME } from '../lexicon/flags';
import { matchesAt } from '../rules/word';
import { isAcronym, isSoftware } from './technical-terms';

/** How far a line is read on each side. */
const REACH = 160;
const LONGEST_FINDING = 60;
const BETWEEN_WORDS = /[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

const KEYWORD =
  'const|let|var|def|async|function|func|fn|class|interface|type|export|public|private|static|return|raise|throw|assert|(?:el)?if|for|while';
/** A line that no sentence or log record looks like. */
const STATEMENT = new RegExp(
  String.raw`^\s*(?:(?:${KEYWORD})\b.*(?:\w[(\[<]| [=!]?== | = |\{$)|class \w+:$|import (?:[\w.]+(?: as \w+)?$|.* from ['"])` +
    String.raw`|from [\w.]+ import |(?:self|this)\.\w|[\w.]+(?:: [\w.[\], |]+)? = [\w.]*[([{]|(?=.*(?:\);|\) \{)$).*\w\()`,
);
/** A member of a list or a typed parameter, on an indented line of its own. */
const MEMBER = /^(?: {2,}|\t+)(?:[a-z_]\w*\??: )?(?:[A-Z][a-z]*){2,6}(?:[[<].*)?[,;]$/;
const OPENS_TEXT = /#|\/\/|\/\*|^\s*\*|["'`]/;
const CALLED = /\((?:\)|['"{[]|[a-z_]\w*[=,.])|\[[A-Z]\w*[\],[]/y;
const AS_KEY = /(?<=(?:^|\n)[ \t]{0,40}(?:- )?)[a-z][a-z-]{1,30}:(?:\r?\n[ \t]| #)/y;
const UNDER_NAME_KEY = /(?<=(?:^|\n)[ \t]{0,40}(?:- )?name: ["']?)/y;
const CAMEL_CASE = /^(?!Ma?c|Fitz|[DL][aeiu][A-Z]|V[ao]n|[AE]l[A-Z]|St[A-Z])[A-Z]+[a-z]*[A-Z][a-z]+$/;

function isListedName(word: string): boolean {
  const flags = word.length < 3 ? 0 : flagsOf(word);
  return (flags & (flags & COMMON_WORD ? POPULAR_NAME : ANY_NAME)) !== 0;
}

/** Whether the word is an identifier of a statement. In a string or comment, it may be anything. */
function isIdentifier(text: string, { start, end }: Finding): boolean {
  const near = text.slice(Math.max(0, start - REACH), start);
  const before = near.slice(near.lastIndexOf('\n') + 1);
  // Further back, a string may have been opened.
  if (before.length === REACH) return false;
  const line = before + /^.*/.exec(text.slice(start, end + REACH))![0];
  return !OPENS_TEXT.test(before) && (STATEMENT.test(line) || MEMBER.test(line));
}

/** "Lock Threads" or "db-creds", where a program's `name` may be that of anything. */
function isNameOfStep(written: string, words: readonly string[]): boolean {
  if (flagsOf(words[0]!) & GIVEN && /^\p{Lu}\p{Ll}/u.test(written)) return false;
  const isTerm = (word: string): boolean => isCommonWord(word) || isSoftware(word) || isAcronym(word) || word === 'CI';
  return words.every(isTerm) || /^(?:[a-z]{1,2}-[a-z-]+|[a-z-]+-[a-z]{1,2})$/.test(written) || words.some(isSoftware);
}

/** Whether what the tagger took for a person or a company is a word of code or configuration. */
export function isCodeWord(text: string, name: Finding, key: string | undefined): boolean {
  const { type, start, end } = name;
  if (type === 'location' || end - start > LONGEST_FINDING) return false;
  const written = text.slice(start, end);
  const isOneWord = !written.includes(' ');
  const isUnderName = (key === 'name' && written === text) || matchesAt(UNDER_NAME_KEY, text, start);
  if (!isOneWord && !isUnderName) return false;
  if (isSoftware(written)) return true;
  const words = written.split(BETWEEN_WORDS).filter(Boolean);
  if (words.length === 0 || flagsOf(written) & POPULAR_NAME || flagsOf(words[0]!) & POPULAR_GIVEN) return false;
  if (isOneWord && isIdentifier(text, name)) return true;
  if (isListedName(written) || words.some(isListedName)) return false;
  if (isUnderName && type === 'person' && isNameOfStep(written, words)) return true;
  if (!isOneWord) return false;
  // Many a company is written so.
  if (type === 'person' && CAMEL_CASE.test(written) && isCommonWord(words.at(-1)!)) return true;
  return matchesAt(CALLED, text, end) || matchesAt(AS_KEY, text, start);
}
