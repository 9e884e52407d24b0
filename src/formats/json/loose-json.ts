import { escapeJson } from '../../common/json/json-scan';
import { firstEndingAfter, type Edit, type Span } from '../../common/span';
import type { Reading } from '../format';
import type { EscapedSource, Syntax } from '../shared/encoding/escaped-source';
import type { TextFile } from '../shared/encoding/text-file';

export type JsonSyntax = Record<'document' | 'string' | 'bare', Syntax>;

const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function jsonSyntax(file: TextFile): JsonSyntax {
  const encodable = (text: string): string =>
    file.canEncode(text) ? text : text.replace(/[^\0-\x7f]/g, unicodeEscape);
  return {
    // The engine reads valid JSON itself, and its edits come escaped.
    document: { name: 'json', write: ({ text }) => encodable(text) },
    string: {
      name: 'json string',
      escapes: { pattern: /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g, read: (escape) => JSON.parse(`"${escape}"`) as string },
      write: ({ text }) => encodable(escapeJson(text, 1)),
    },
    bare: { name: 'text', write: ({ text }) => text },
  };
}

const COLON = /\s{0,20}:/y;
const NUMBER_VALUE = /^(\s{0,20}:\s{0,20})(-?\d[\d.]*)(?=\s{0,20}(?:[,\]/]|$))/;
const MAX_KEY_LENGTH = 80;
const ITEM = String.raw`[ \t\r\n]{0,40}(?:"[^"\\\p{Cc}]{0,200}"|0|[1-9]\d{0,2})`;
const MARKS = new RegExp(String.raw`\{\{[^{}"\n]{1,200}\}\}|["{}]|\[(?:${ITEM},){2,400}${ITEM}[ \t\r\n]{0,40}\]`, 'gu');

/** The offset of the closing quote, or of the line's end in a string that was cut short. */
function stringEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !'"\r\n'.includes(text[at]!)) at += text[at] === '\\' ? 2 : 1;
  return Math.min(at, text.length);
}

/** The strings, without their quotes, the lists of strings and bytes, and the single braces: two in a row belong to a token. */
function* stringsAndBraces(text: string): Generator<Span & { readonly mark: string }> {
  for (let from = 0; ;) {
    // Set each time, since another text may have been searched since the last yield.
    MARKS.lastIndex = from;
    const found = MARKS.exec(text);
    if (!found) return;
    const { 0: mark, index } = found;
    from = index + mark.length;
    if (mark === '"') {
      const end = stringEnd(text, index + 1);
      from = end + 1;
      yield { mark, start: index + 1, end };
    } else if (!mark.startsWith('{{')) yield { mark: mark[0]!, start: index, end: index + mark.length };
  }
}

/**
 * Adds what is nearly JSON: with comments or trailing commas, cut short, or one value after another.
 * Strings and numbers are read under their keys, and all else as plain text. Gives the spans of the numbers.
 */
export function addLooseJson(text: string, offset: number, source: EscapedSource, syntax: JsonSyntax): Span[] {
  const numbers: Span[] = [];
  const outerKeys: (string | undefined)[] = [];
  let [key, parentKey]: (string | undefined)[] = [];
  let position = 0;

  const addBare = (end: number): void => {
    const bare = text.slice(position, end);
    if (!/[\p{L}\p{N}]/u.test(bare)) return;
    const [, before = '', number] = NUMBER_VALUE.exec(bare) ?? [];
    let start = offset + position;
    if (number) {
      start += before.length;
      numbers.push({ start, end: start + number.length });
      source.add(start, (start += number.length), syntax.bare, { key, parentKey });
    }
    source.add(start, offset + end, syntax.bare);
  };

  for (const found of stringsAndBraces(text)) {
    if (found.mark === '{') {
      outerKeys.push(parentKey);
      parentKey = key;
    } else if (found.mark === '}') {
      addBare(found.start);
      position = found.start;
      [key, parentKey] = [parentKey, outerKeys.pop()];
    } else if (found.mark === '[') {
      // A secret may be spread over the items.
      addBare(found.start);
      position = found.end;
      source.add(offset + found.start, offset + found.end, syntax.document, { key, parentKey });
    } else {
      addBare(found.start - 1);
      position = Math.min(found.end + 1, text.length);
      COLON.lastIndex = position;
      const isKey = COLON.test(text);
      source.add(offset + found.start, offset + found.end, syntax.string, isKey ? undefined : { key, parentKey });
      if (isKey) key = text.slice(found.start, found.end).slice(0, MAX_KEY_LENGTH);
    }
  }
  addBare(text.length);
  return numbers;
}

/** A token takes the place of a number as a string, and the number comes back without the quotes. */
export function* keepingNumbers(
  text: string,
  edits: Iterable<Edit>,
  numbers: readonly Span[],
  { direction, origins }: Reading,
): Generator<Edit> {
  let count = 0;
  for (const edit of edits) {
    const { start, end } = edit;
    const place = `json number ${count++}`;
    const number = numbers[firstEndingAfter(numbers, start)];
    if (direction === 'transform' && number?.start === start && number.end === end) {
      origins.keep(place, text.slice(start, end));
      yield { start, end, text: JSON.stringify(edit.text) };
    } else if (direction === 'rehydrate' && text[start - 1] === '"' && text[end] === '"') {
      yield origins.find(place, edit.text) === undefined ? edit : { ...edit, start: start - 1, end: end + 1 };
    } else yield edit;
  }
}
