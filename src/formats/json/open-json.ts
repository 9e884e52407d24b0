import type { Span } from '../../common';
import { isJsonText } from '../../common/json/json-scan';
import type { FileInput, OpenFile, Reading } from '../format';
import { EscapedSource } from '../shared/encoding/escaped-source';
import { openText } from '../shared/encoding/open-text';
import { addLooseJson, jsonSyntax, keepingNumbers } from './loose-json';

export function openJson(file: FileInput, reading: Reading): OpenFile {
  const content = openText(file, reading);
  const { text } = content;
  const source = new EscapedSource(text, reading);
  const syntax = jsonSyntax(content);
  if (isJsonText(text)) {
    source.add(0, text.length, syntax.document);
    return { mediaType: 'application/json', write: () => content.write(source.edits()) };
  }

  const numbers: Span[][] = [];
  let position = 0;
  let startsWithRecord = false;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    // An indented line is part of a larger value, whose keys say what it is.
    if (/^\s/.test(line) || !isJsonText(line)) continue;
    startsWithRecord ||= position === 0 && text.slice(0, index).trim() === '';
    numbers.push(addLooseJson(text.slice(position, index), position, source, syntax));
    position = index + line.length;
    source.add(index, position, syntax.document);
  }
  numbers.push(addLooseJson(text.slice(position), position, source, syntax));
  source.skipTo(text.length);
  return {
    mediaType: startsWithRecord ? 'application/x-ndjson' : 'application/json',
    write: () => content.write(keepingNumbers(text, source.edits(), numbers.flat(), reading)),
  };
}
