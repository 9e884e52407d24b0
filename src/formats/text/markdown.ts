import { firstEndingAfter, type Edit, type Span } from '../../common/span';
import type { EscapedSource, Syntax } from '../shared/encoding/escaped-source';

const FENCE_OR_CODE_SPAN = /^[ \t>]{0,12}(`{3,}|~{3,}(?!~))[^`\n]*$|(?<!`)(`{1,2})[^`\n]+\2/gm;
/** What opens emphasis, code, a link, a tag or a table cell. An underscore inside a word does not. */
const MARKUP =
  /[*`|]|<(?=[a-z/!?])|\](?=[([])|\\(?=[!-/:-@[-`{-~])|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/giu;

/** Fenced blocks and code spans, where a backslash is no escape. */
function codeIn(text: string): Span[] {
  const spans: Span[] = [];
  let open: { start: number; fence: string } | undefined;
  for (const { 0: found, 1: fence, index } of text.matchAll(FENCE_OR_CODE_SPAN)) {
    if (open && !fence?.startsWith(open.fence)) continue;
    if (fence && !open) open = { start: index, fence };
    else {
      spans.push({ start: open?.start ?? index, end: index + found.length });
      open = undefined;
    }
  }
  return open ? [...spans, { start: open.start, end: text.length }] : spans;
}

/** Adds the text as one field, since a label and its value may lie on either side of markup. */
export function addMarkdown(markdown: string, source: EscapedSource): void {
  let code: Span[] | undefined;
  const isInCode = ({ start }: Edit, text: string): boolean => {
    code ??= codeIn(text);
    return (code[firstEndingAfter(code, start)]?.start ?? Infinity) <= start;
  };
  const syntax: Syntax = {
    name: 'markdown',
    // Exporters put these inside addresses and numbers: `ada\_l@example.com`, `\+44 20`.
    escapes: { pattern: /(?<=\w)\\[_@.+-](?=\w)|\\\+(?=\d)/g, read: (escape) => escape.slice(1) },
    mayEscape: (value) => value.search(MARKUP) >= 0,
    write: (edit, text) => (isInCode(edit, text) ? edit.text : edit.text.replace(MARKUP, '\\$&')),
  };
  source.add(0, markdown.length, syntax);
}
