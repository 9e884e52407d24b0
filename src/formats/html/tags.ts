import { Tokenizer, TokenizerMode, type Token } from 'parse5';
import type { Span } from '../../common';

export interface Attribute {
  /** In lower case. */
  readonly name: string;
  readonly nameSpan: Span;
  /** Without its quotes. */
  readonly value?: Span;
  readonly quote: string;
}

export interface Tag extends Span {
  readonly kind: 'start' | 'end' | 'comment' | 'doctype';
  readonly name: string;
}

const { RAWTEXT, RCDATA, SCRIPT_DATA } = TokenizerMode;
// The others that a browser reads raw, such as `noscript` and `iframe`, hold markup for whoever does read them.
const MODES = new Map(Object.entries({ script: SCRIPT_DATA, style: RAWTEXT, title: RCDATA, textarea: RCDATA }));

/** Only finds where tags are. parse5 drops a repeated attribute, and compares each with all before it. */
class TagFinder extends Tokenizer {
  protected override _leaveAttrName(): void {}
  protected override _appendCharToCurrentCharacterToken(): void {}
}

/** Everything that is not text, in order. No tree is built, so the depth of nesting costs nothing. */
export function findTags(html: string, found: (tag: Tag) => void): void {
  const report = (kind: Tag['kind'], { location }: Token.Token, name = ''): void =>
    found({ kind, name, start: location!.startOffset, end: Math.min(location!.endOffset, html.length) });
  const ignore = (): void => {};
  let openSvgs = 0;
  const finder: Tokenizer = new TagFinder(
    { sourceCodeLocationInfo: true },
    {
      onStartTag(token) {
        report('start', token, token.tagName);
        if (token.tagName === 'svg' && !token.selfClosing) openSvgs++;
        const mode = MODES.get(token.tagName);
        if (mode !== undefined && !(token.selfClosing && openSvgs > 0)) finder.state = mode;
      },
      onEndTag(token) {
        report('end', token, token.tagName);
        if (token.tagName === 'svg' && openSvgs > 0) openSvgs--;
      },
      onComment: (token) => report('comment', token),
      onDoctype: (token) => report('doctype', token),
      onEof: ignore,
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
    },
  );
  finder.write(html, true);
}

export const nameEnd = (tag: Tag): number => tag.start + (tag.kind === 'end' ? 2 : 1) + tag.name.length;

const ATTRIBUTE =
  /([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r >]*)))?/g;

/** All of a tag's attributes, also the repeated ones and those of an end tag. */
export function attributesOf(tag: Tag, html: string): Attribute[] {
  const offset = nameEnd(tag);
  if (offset + 1 >= tag.end) return [];
  return Array.from(html.slice(offset, tag.end).matchAll(ATTRIBUTE), ({ 0: whole, 1: name, index, ...groups }) => {
    const value = groups[2] ?? groups[3] ?? groups[4];
    const quote = value !== undefined && groups[4] === undefined ? whole.at(-1)! : '';
    const start = offset + index;
    const end = start + whole.length - quote.length;
    return {
      name: name!.toLowerCase(),
      nameSpan: { start, end: start + name!.length },
      value: value === undefined ? undefined : { start: end - value.length, end },
      quote,
    };
  });
}
