import { decodeHTML } from 'entities/decode';
import type { Span } from '../../common';
import type { TextFile } from '../shared/encoding/text-file';
import { isToken } from '../shared/views/url-view';
import type { Escape, View } from '../shared/views/view';

export type Escapes = Readonly<
  Record<'text' | 'name' | 'comment' | 'doubleQuoted' | 'singleQuoted' | 'unquoted' | 'script' | 'json' | 'css', Escape>
>;

const NAMED: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const reference = (character: string): string => NAMED[character] ?? `&#${character.codePointAt(0)!};`;
const unicodeEscape = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const cssEscape = (character: string): string => `\\${character.codePointAt(0)!.toString(16)} `;

/** After `<`, `</scr` or `&am`, even a letter would become part of the markup. */
const continuesMarkup = (at: Span, source: string): boolean =>
  /(?:<\/?\w*|&#?\w*)$/.test(source.slice(Math.max(0, at.start - 34), at.start));

/** How text is written in each context of a page, and in the page's encoding. */
export function escapesFor(file: Pick<TextFile, 'canEncode'>): Escapes {
  const escaping =
    (special: RegExp, spell: (character: string) => string): Escape =>
    (text, at, source) => {
      if (isToken(text)) return text;
      const fits = file.canEncode(text);
      const guardsFirst = /^[\w/!?#;]/.test(text) && continuesMarkup(at, source);
      return text.replace(/[^]/gu, (character, index: number) =>
        (index === 0 && guardsFirst) || special.test(character) || !(fits || file.canEncode(character))
          ? spell(character)
          : character,
      );
    };
  const comment = escaping(/[<>]/, reference);
  return {
    text: escaping(/[&<>]/, reference),
    name: escaping(/[^\w.@-]/, reference),
    comment: (text, at, source) => comment(text, at, source).replace(/-(?=-|$)|^[-!]/g, reference),
    doubleQuoted: escaping(/[&<>"]/, reference),
    singleQuoted: escaping(/[&<>']/, reference),
    unquoted: escaping(/[&<>"'`=\s]/, reference),
    // Harmless in a string of any kind, a comment and code alike, since a regular expression can hide which it is.
    script: escaping(/[^\p{L}\p{M}\p{N} @._+,:[\]-]/u, unicodeEscape),
    json: escaping(/[<>\u2028\u2029]/, unicodeEscape),
    css: escaping(/[^\p{L}\p{M}\p{N}@._+,%/?=&#~-]/u, cssEscape),
  };
}

const CLOSED = String.raw`&#\d+;?|&#x[\da-f]+;?|&[a-z][a-z\d]{1,31};`;
/** The letters and signs that old pages write without a semicolon. */
const OPEN =
  '&(?:[aeiouy](?:acute|circ|grave|uml)|[ano]tilde|aring|aelig|ccedil|oslash|szlig|thorn|eth|amp|lt|gt|quot|nbsp|shy)';
const IN_TEXT = new RegExp(`${CLOSED}|${OPEN}`, 'gi');
// In an attribute, `&lt=5` is a parameter.
const IN_ATTRIBUTE = new RegExp(`${CLOSED}|${OPEN}(?![a-z\\d=])`, 'gi');

function read([found]: RegExpExecArray): string | undefined {
  const text = decodeHTML(found);
  // No reference stands for more. A longer result has letters left over, which must stay editable one by one.
  return text.length > 2 ? undefined : text;
}

export const withoutReferences = (text: View): View => text.decode(IN_TEXT, read);

export const attributeText = (value: View): View => value.decode(IN_ATTRIBUTE, read);
