import { firstEndingAfter, type Edit, type Span } from '../../common/span';
import { delimiterOf } from '../csv/delimiter';
import { readTable } from '../csv/table';
import { isCalled, type FileInput, type OpenFile, type Reading } from '../format';
import { EscapedSource, type Syntax } from '../shared/encoding/escaped-source';
import { digestOf, openText, unsupported } from '../shared/encoding/open-text';
import type { TextFile } from '../shared/encoding/text-file';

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

const PLAIN: Syntax = {
  name: 'text',
  // A log's colour code ends in a letter, which would join the value after it.
  // eslint-disable-next-line no-control-regex
  escapes: { pattern: /\x1b\[[\d;]{0,40}[mK]/g, read: () => '' },
  write: ({ text }) => text,
};
const NO_TABLE = 'none';

function readProse(file: FileInput, content: TextFile, reading: Reading): OpenFile {
  const source = new EscapedSource(content.text, reading);
  const isMarkdown = isCalled(file, 'md');
  if (isMarkdown) addMarkdown(content.text, source);
  else source.add(0, content.text.length, PLAIN);
  return { mediaType: isMarkdown ? 'text/markdown' : 'text/plain', write: () => content.write(source.edits()) };
}

/** Opens a table or prose. Swapping values can make one look like the other, so the choice is kept for the way back. */
export function openLines(file: FileInput, reading: Reading): OpenFile {
  const content = openText(file, reading);
  if (/^\s*\{\\rtf/.test(content.text)) throw unsupported('The file is an RTF document. Save it as DOCX.');
  const { direction, origins } = reading;
  const kept = direction === 'rehydrate' ? origins.find('delimiter', digestOf(file.bytes)) : undefined;
  const delimiter = kept ?? delimiterOf(file, content.text) ?? NO_TABLE;
  const opened = delimiter === NO_TABLE ? readProse(file, content, reading) : readTable(content, delimiter, reading);
  if (direction === 'rehydrate') return opened;
  return {
    mediaType: opened.mediaType,
    async write() {
      const written = await opened.write();
      origins.keep('delimiter', digestOf(written), delimiter);
      return written;
    },
  };
}
