import type { Span } from '../../common';

/** The span is its value, without the quotes. */
export interface Attribute extends Span {
  readonly name: string;
}

/** The span leaves out the brackets around a comment, section, instruction or declaration. */
export type XmlToken = Span &
  (
    | { readonly kind: 'text' | 'cdata' | 'comment' | 'instruction' | 'declaration' }
    | { readonly kind: 'open' | 'empty' | 'close'; readonly name: string; readonly attributes: readonly Attribute[] }
  );

const NAME = String.raw`[\p{L}_:][\p{L}\p{M}\p{N}_:.·-]*`;
const TAG_START = new RegExp(`<(/?)(${NAME})`, 'uy');
const ATTRIBUTE = new RegExp(String.raw`\s+(${NAME})\s*=\s*("[^"<]*"|'[^'<]*')`, 'uy');
const TAG_END = /\s*(\/?)>/y;
/** It ends at the `[` of a document type, so that the declarations inside are read one by one. */
const DECLARATION = /<!(?:DOCTYPE|ENTITY|ATTLIST|ELEMENT|NOTATION)(?:"[^"]*"|'[^']*'|[^"'<>[]){0,9999}[>[]/y;
const SECTIONS = [
  ['comment', '<!--', '-->'],
  ['cdata', '<![CDATA[', ']]>'],
  ['instruction', '<?', '?>'],
] as const;

function matchAt(pattern: RegExp, xml: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(xml);
}

function tagAt(xml: string, start: number): XmlToken | undefined {
  const opening = matchAt(TAG_START, xml, start);
  if (!opening) return undefined;
  const attributes: Attribute[] = [];
  let at = TAG_START.lastIndex;
  for (let found; (found = matchAt(ATTRIBUTE, xml, at));) {
    at = ATTRIBUTE.lastIndex;
    attributes.push({ name: found[1]!, start: at - found[2]!.length + 1, end: at - 1 });
  }
  const closing = matchAt(TAG_END, xml, at);
  if (!closing) return undefined;
  const kind = opening[1] ? 'close' : closing[1] ? 'empty' : 'open';
  return { kind, name: opening[2]!, attributes, start, end: TAG_END.lastIndex };
}

function markupAt(xml: string, at: number): [token: XmlToken, next: number] | undefined {
  for (const [kind, opening, closing] of SECTIONS) {
    if (!xml.startsWith(opening, at)) continue;
    const start = at + opening.length;
    const end = xml.indexOf(closing, start);
    return end < 0 ? [{ kind, start, end: xml.length }, xml.length] : [{ kind, start, end }, end + closing.length];
  }
  if (matchAt(DECLARATION, xml, at)) {
    return [{ kind: 'declaration', start: at + 2, end: DECLARATION.lastIndex - 1 }, DECLARATION.lastIndex];
  }
  const tag = tagAt(xml, at);
  return tag && [tag, tag.end];
}

/** Unlike a parser it keeps every position and expands nothing. What is not markup is text, so nothing goes unread. */
export function* xmlTokens(xml: string): Generator<XmlToken> {
  let position = 0;
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', Math.max(at + 1, position))) {
    const markup = markupAt(xml, at);
    if (!markup) continue;
    if (at > position) yield { kind: 'text', start: position, end: at };
    yield markup[0];
    position = markup[1];
  }
  if (position < xml.length) yield { kind: 'text', start: position, end: xml.length };
}
