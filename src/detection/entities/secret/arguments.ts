import type { Span } from '../../../common';
import { list } from '../../../common/text/words';
import { closingQuote } from '../../regions/strings';
import type { Rule } from '../rules';
import { lookBehind, matcher } from '../rules/matching';
import { isOrdinaryWord, isPlaceholder, isSecretName, looksLikePassword } from './values';

// Calls and commands take a password by its position, which differs from one to the next. So its look decides.

const REACH = 300;

/** The string literals from `from` to the end of the expression. In brackets, that may be some lines on. */
export function literalsFrom(text: string, from: number): Span[] {
  const literals: Span[] = [];
  const limit = Math.min(text.length, from + REACH);
  for (let at = from, depth = 0; at < limit && depth >= 0; at++) {
    const character = text[at]!;
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === ';' || (depth === 0 && ',\n'.includes(character))) break;
    else if (character === '"' || character === "'") {
      const end = closingQuote(text, at, limit);
      if (end < 0) break;
      literals.push({ start: at + 1, end: (at = end) });
    }
  }
  return literals;
}

const matchCallOpening = matcher(/\w{0,24} ?(?:= ?)?(?=\()/);
const FIRST_ARGUMENT = /^\([^,()]+, ?["']$/;
const signsIn = lookBehind(/(?:log_?[io]n|sign_?in|auth|authenticate|credentials?|authentication|basic_?auth) ?=? ?/i);

/** `login("ann", "…")`, `new mysqli(host, "shop", "…")`, `auth=("ann", "…")`. */
export const inCall: Rule = {
  on: {
    words: list(`
      log in, log on, sign in, auth, authenticate, authentication, credential, credentials, connect, connection, bind
      mysqli, pdo, wi fi begin, create user, add user, hash pw, check pw, hash sync`),
  },
  find(search, _start, end) {
    const { text } = search;
    const opening = matchCallOpening(text, end);
    if (opening < 0) return 0;
    const literals = literalsFrom(text, opening);
    literals.forEach(({ start, end }, i) => {
      const value = text.slice(start, end);
      // Of just two that sign in, the second is the password, whatever it looks like.
      const isSecond =
        signsIn(text, opening) && FIRST_ARGUMENT.test(text.slice(opening, start)) && text[end + 1] === ')';
      const isValue = /^\S{4,}$/.test(value) && !isPlaceholder(value) && !isSecretName(value) && !isOrdinaryWord(value);
      const isFirstOfSeveral = i === 0 && start === opening + 2 && literals.length > 1;
      if ((isSecond && isValue) || (!isFirstOfSeveral && looksLikePassword(value))) search.report(start, end, 0.72);
    });
    return 0;
  },
};

const ARGUMENT =
  /[ \t]{1,8}(?:\\\r?\n[ \t]{0,40})?(?:"([^"\n]{0,200})"|'([^'\n]{0,200})'|([^\s"'|;&\x60][^\s"'\x60]{0,200}(?<!;)))/dy;
const MOST_ARGUMENTS = 8;

/** Reports those of the next `count` arguments of a command that look like a password. */
const amongArguments =
  (count: number): Rule['find'] =>
  (search, _start, end) => {
    ARGUMENT.lastIndex = end;
    for (let i = 0, argument; i < count && (argument = ARGUMENT.exec(search.text)); i++) {
      const [from, to] = argument.indices!.slice(1).find(Boolean)!;
      const value = search.text.slice(from, to);
      if (looksLikePassword(value) && !/^[\w-]+=/.test(value)) search.report(from, to, 0.7);
    }
    return 0;
  };

const isFlagOfCommand = lookBehind(
  /\S (?<!\b(?:mkdir|cp|cargo|docker (?:run|compose)|ssh|scp|git|grep|make|ps)\b[^\n|;]{0,160})/,
);
const matchLongArgument = matcher(/\S{6}/);
const nextArgument = amongArguments(1);

/** The usual letters for a password, after any command, and the commands that take one with no flag. */
export const IN_ANY_COMMAND: readonly Rule[] = [
  {
    on: { literals: ['-p ', '-P ', '-w ', '-k '] },
    find: (search, start, end) =>
      matchLongArgument(search.text, end) > 0 && isFlagOfCommand(search.text, start)
        ? nextArgument(search, start, end - 1)
        : 0,
  },
  {
    on: {
      words: list('net use, net user, htpasswd, wpa passphrase, add user, change password, mysqladmin, smbpasswd'),
    },
    find: amongArguments(MOST_ARGUMENTS),
  },
];
