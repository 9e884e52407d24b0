import { list } from '../../../common/text/words';
import type { Rule } from '../rules';
import { backMatcher, lookBehind, matcher } from '../rules/matching';
import { isOrdinaryWord, isPlaceholder, isSecretName, looksLikePassword, looksRandom } from './values';

// Calls, commands and statements take a secret by its position, which differs from one to the next. So its look decides.

const matchLineBefore = backMatcher(String.raw`[^\n]{0,60}`);
/** The arguments of a call may stand on the lines below it. */
const matchRestOfStatement = matcher(/(?:[^\n]{0,160}[(,\\]\r?\n){0,5}[^\n]{0,160}/);
/** A string, or a word of a command. An option's name, a user or a host may be glued to that. */
const VALUE = /"([^"\s]{6,200}?)\\?"|'([^'\s]{6,200})'|(?<=[\s=:,]|\w\/)([^\s"'`=:,/;()<>[\]{}|]{8,200})(?=$|[\s,;])/g;
const HARMLESS_LABEL = /(?:id|name|user|login|host|file|path|hash|digest|version|commit|type|algorithm)["']? ?[:=] ?$/i;
/** A string may hold a whole assignment, whose name stays. */
const SETS_A_SECRET = /^[\w.-]{0,60}(?:pass(?:word|wd)?|pwd|secret|token|key)=/i;
const AS_IN_CODE = /^(?:[a-z\d]+(?:[_.-][a-z\d]+)*|[A-Z\d_]+|[A-Za-z]+\d+(?:[A-Z_]\w*)?\W?)$|^\W|\.[A-Za-z]/;

/** With no quotes, a word may as well be a variable, a file or a version. */
function isBarePassword(word: string): boolean {
  return /\d/.test(word) && /[A-Z]/.test(word) && /[a-z]/.test(word) && !AS_IN_CODE.test(word) && !looksRandom(word);
}

/** A value that looks like a password, in the same statement as one of these words. */
export const nearby = (words: string, confidence: number): Rule => ({
  on: { words: list(words) },
  find(search, wordStart, wordEnd) {
    const { text, readTo } = search;
    const [from, to] = [Math.max(readTo, matchLineBefore(text, wordStart)), matchRestOfStatement(text, wordEnd)];
    const statement = text.slice(from, to);
    for (const match of /[\d!#$%^&*?~]/.test(statement) ? statement.matchAll(VALUE) : []) {
      const start = match.index + Number(match[3] === undefined);
      const value = match[1] ?? match[2] ?? match[3]!.replace(/\.$/, '');
      const isSecret = (match[3] === undefined || isBarePassword(value)) && looksLikePassword(value);
      if (
        isSecret &&
        !SETS_A_SECRET.test(value) &&
        !/^[\da-f-]+$/i.test(value) &&
        !HARMLESS_LABEL.test(statement.slice(Math.max(0, match.index - 16), match.index))
      ) {
        search.report(from + start, from + start + value.length, confidence);
      }
    }
    return to;
  },
});

const SECOND_ARGUMENT = / ?=? ?\([^,()\n]{1,80}, ?["']([^\s"']{4,200})["']\)/dy;

/** Of just two arguments that sign in, the second is the password, whatever it looks like: `login(user, "…")`. */
export const secondArgument: Rule = {
  on: { words: list('log in, log on, sign in, auth, authenticate, authentication, credential, credentials') },
  find(search, _start, wordEnd) {
    SECOND_ARGUMENT.lastIndex = wordEnd;
    const [start, end] = SECOND_ARGUMENT.exec(search.text)?.indices?.[1] ?? [0, 0];
    const value = search.text.slice(start, end);
    if (value && !isPlaceholder(value) && !isSecretName(value) && !isOrdinaryWord(value))
      search.report(start, end, 0.72);
    return 0;
  },
};

const FLAG_VALUE = / ?(?:"([^"\s]{6,200})"|'([^'\s]{6,200})'|([^\s"'|;&`-][^\s"'`]{5,200}(?<!;)))/dy;
/** These have other uses for the same letters. */
const followsCommand = lookBehind(
  /\S (?<!\b(?:mkdir|cp|cargo|docker (?:run|compose)|ssh|scp|git|grep|make|ps|pytest)\b[^\n|;]{0,160})/,
);

/** The usual letters for a password, after any command. */
export const afterFlag: Rule = {
  on: { literals: ['-p ', '-P ', '-w ', '-k ', '/p:'] },
  find(search, flagStart, flagEnd) {
    const { text } = search;
    FLAG_VALUE.lastIndex = flagEnd;
    const [start, end] = FLAG_VALUE.exec(text)?.indices?.slice(1).find(Boolean) ?? [0, 0];
    const value = text.slice(start, end);
    if (looksLikePassword(value) && !value.includes('=') && followsCommand(text, flagStart))
      search.report(start, end, 0.7);
    return 0;
  },
};
