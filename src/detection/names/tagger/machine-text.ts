// Emails, links, paths, identifiers and encoded data each become one token, so that no word in them is read as a name.
import { ALPHANUMERIC, BREAK, characterSet, classAt, classOf, codeAt, LOWER, SPACE } from './characters';
import { Joint, Kind, type Tokens } from './tokens';

type CharacterTest = (code: number) => boolean;

export interface Syntax {
  readonly kind: number;
  /** The punctuation that ties it to what came before. */
  readonly before: CharacterTest;
  /** The punctuation that it goes on over. */
  readonly within: CharacterTest;
}

const none = (): boolean => false;
const endsLink = characterSet('\t"<>|,`()[]{}');

const EMAIL: Syntax = { kind: Kind.Email, before: characterSet('._+-%'), within: characterSet('@._-') };
export const IDENTIFIER: Syntax = { kind: Kind.Code, before: characterSet('._'), within: characterSet('._-') };
export const ENCODED: Syntax = { kind: Kind.Code, before: characterSet('+/_-'), within: characterSet('+/_-=.') };
export const HANDLE: Syntax = { kind: Kind.Handle, before: none, within: characterSet('@_') };
export const LINK: Syntax = {
  kind: Kind.Link,
  before: none,
  within: (code) => !(classOf(code) & (SPACE | BREAK)) && !endsLink(code),
};

/** The syntax that the characters after a run of letters or digits show it to be part of. */
export function syntaxAfter(text: string, end: number, hasLetters: boolean): Syntax | undefined {
  const next = codeAt(text, end + 1);
  switch (text[end]) {
    case '@':
      return classOf(next) & ALPHANUMERIC ? EMAIL : undefined;
    case '_':
      return classOf(next) & ALPHANUMERIC ? IDENTIFIER : undefined;
    case '.':
      return hasLetters && classOf(next) === LOWER ? IDENTIFIER : undefined;
    case ':':
      return text.startsWith('//', end + 1) || (text[end + 1] === '\\' && isDriveLetter(text, end)) ? LINK : undefined;
    case '(':
      return text[end + 1] === ')' ? IDENTIFIER : undefined;
    default:
      return undefined;
  }
}

const isDriveLetter = (text: string, end: number): boolean => end < 2 || !(classAt(text, end - 2) & ALPHANUMERIC);

function isPartOf(syntax: Syntax, text: string, tokens: Tokens, index: number): boolean {
  const kind = tokens.kind[index]!;
  if (kind === Kind.Mark || kind === Kind.Punctuation) return syntax.before(text.charCodeAt(tokens.start[index]!));
  return syntax.before !== none && (kind <= Kind.Number || kind === Kind.Code);
}

/** Adds the machine text around `start` as one token, in place of those of its parts already added. Returns its end. */
export function pushMachineText(text: string, tokens: Tokens, start: number, joint: number, syntax: Syntax): number {
  let end = start + 1;
  for (let i = end; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (classOf(code) & ALPHANUMERIC) end = i + 1;
    else if (!syntax.within(code)) break;
  }
  // "first.last" looks like an identifier until its "@" turns up.
  if (syntax === IDENTIFIER && syntaxAfter(text, end, false) === EMAIL) {
    return pushMachineText(text, tokens, start, joint, EMAIL);
  }
  while (tokens.count > 0 && isTied(text, start, joint, syntax) && isPartOf(syntax, text, tokens, tokens.count - 1)) {
    tokens.count--;
    start = tokens.start[tokens.count]!;
    joint = tokens.joint[tokens.count]!;
  }
  return tokens.push(start, end, syntax.kind, joint);
}

const isTied = (text: string, start: number, joint: number, syntax: Syntax): boolean =>
  joint === Joint.Glued || (joint !== Joint.Space && (syntax === EMAIL || syntax.before(text.charCodeAt(start - 1))));

const PLACEHOLDER = /\{\{ ?[\w.:-]{1,80} ?\}\}|\$\{[\w.:-]{1,80}\}/y;

/** The end of a `{{token}}` or `${variable}` at `start`, or 0. */
export function placeholderEnd(text: string, start: number): number {
  PLACEHOLDER.lastIndex = start;
  return PLACEHOLDER.test(text) ? PLACEHOLDER.lastIndex : 0;
}
