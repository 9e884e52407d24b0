import { delimiterOf } from '../csv/delimiter';
import { readTable } from '../csv/table';
import type { FileInput, OpenFile, Reading } from '../format';
import { EscapedSource, type Syntax } from '../shared/encoding/escaped-source';
import { isCalled } from '../shared/encoding/name-hint';
import { digestOf, openText, unsupported } from '../shared/encoding/open-text';
import type { TextFile } from '../shared/encoding/text-file';
import { addMarkdown } from './markdown';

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
