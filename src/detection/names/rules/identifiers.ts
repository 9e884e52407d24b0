import type { Span } from '../../../common';
import { flagsOf } from '../lexicon';
import * as flag from '../lexicon/flags';
import type { Findings } from './findings';
import { isBetterKnownOtherwise } from './name-run';
import { rolesAt } from './vocabulary';

/** The key of an upload's name, which gives a name no context and often no capital. */
export const FILE_NAME = 'upload title';

/** The key of a document's author or editor. */
export const AUTHOR = 'author full name';

const HANDLE = /(?<![\w.@/-])@([A-Za-z]{3,20})[._-]([A-Za-z\d]{1,20})(?:[._-][A-Za-z\d]{1,20}){0,2}(?![\w(/@-]|\.\w)/y;
const CAMEL_WORD = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu;
const TOOLS = /^(?:docker|jenkins|travis|gradle|kafka|django|webpack|readme|config|backup)$/i;
const WELL_KNOWN = flag.POPULAR_GIVEN | flag.POPULAR_SURNAME | flag.USUALLY_PERSON;
/** The lists are so long that many a shorter abbreviation is in them. */
const SHORTEST_RARE_NAME = 6;

/** "@tariq.haddad". A decorator or a package's scope is no first name and surname. */
export function findHandles(text: string, found: Findings): void {
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    HANDLE.lastIndex = at;
    const [, given, next] = HANDLE.exec(text) ?? [];
    if (!given || !(flagsOf(given) & flag.POPULAR_GIVEN)) continue;
    if ((flagsOf(next!) & (flag.ENGLISH_WORD | flag.POPULAR_SURNAME)) === flag.ENGLISH_WORD) continue;
    if (flagsOf(given) & flag.ENGLISH_WORD && !(flagsOf(next!) & flag.SURNAME)) continue;
    found.add('username', { start: at + 1, end: HANDLE.lastIndex }, 'possible');
  }
}

function isNameAlone(text: string, { start, end }: Span, flags: number): boolean {
  const word = { start, end, flags, shape: 'lower', roles: rolesAt(text, start, end) } as const;
  if (TOOLS.test(text.slice(start, end)) || word.roles || flags & flag.COMMON_WORD || isBetterKnownOtherwise(word))
    return false;
  return end - start >= SHORTEST_RARE_NAME
    ? (flags & flag.ANY_NAME) !== 0
    : end - start > 3 && (flags & WELL_KNOWN) !== 0;
}

/** "invoice okafor", "JohnSmithResume": listed names that are no words, and a first name with its surname. */
export function findInFileName(text: string, found: Findings): void {
  const words = Array.from(text.matchAll(CAMEL_WORD), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
    flags: flagsOf(word),
  }));
  for (const [i, word] of words.entries()) {
    const next = words[i + 1];
    const isFullName =
      next &&
      next.start - word.end < 2 &&
      word.flags & flag.POPULAR_GIVEN &&
      word.flags & flag.USUALLY_PERSON &&
      (next.flags & flag.POPULAR_SURNAME || isNameAlone(text, next, next.flags));
    if (isFullName) found.add('person', { start: word.start, end: next.end }, 'possible');
    else if (isNameAlone(text, word, word.flags)) found.add('person', word, 'possible');
  }
}

/** Programs fill in a login or initials as readily as a name, so the whole of it is taken for one. */
export function findAuthor(text: string, found: Findings): void {
  const start = text.length - text.trimStart().length;
  if (/[\p{L}\p{N}]/u.test(text)) found.add('person', { start, end: text.trimEnd().length }, 'assumed');
}
