import type { Span } from '../../../text/span';
import type { EscapedSource } from '../../encoding/escaped-source';
import type { JsonSyntax } from './json-syntax';

const COLON = /\s{0,20}:/y;
const MAX_KEY_LENGTH = 80;

/** The offset of the closing quote, or of the line's end in a string that was cut short. */
function stringEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !'"\r\n'.includes(text[at]!)) at += text[at] === '\\' ? 2 : 1;
  return Math.min(at, text.length);
}

/** The strings, without their quotes, and the single braces: two in a row belong to a token. */
function* stringsAndBraces(text: string): Generator<Span & { readonly mark: string }> {
  const next = /\{\{[^{}"\n]{1,200}\}\}|["{}]/g;
  for (let found; (found = next.exec(text));) {
    const { 0: mark, index } = found;
    if (mark === '"') {
      const end = stringEnd(text, index + 1);
      next.lastIndex = end + 1;
      yield { mark, start: index + 1, end };
    } else if (mark.length === 1) yield { mark, start: index, end: index + 1 };
  }
}

/**
 * Adds what is nearly JSON: with comments or trailing commas, cut short, or one value after another.
 * Strings are read under their keys, and all else as plain text.
 */
export function addLooseJson(text: string, offset: number, source: EscapedSource, syntax: JsonSyntax): void {
  const outerKeys: (string | undefined)[] = [];
  let [key, parentKey]: (string | undefined)[] = [];
  let position = 0;

  const addBare = (end: number): void => {
    const bare = text.slice(position, end);
    if (!/[\p{L}\p{N}]/u.test(bare)) return;
    const [, before, number] = /^([\s:]{1,20})(-?\d[\d.]*)[\s,\]}]*$/.exec(bare) ?? [];
    const start = offset + position + (before?.length ?? 0);
    source.add(
      start,
      number ? start + number.length : offset + end,
      syntax.bare,
      number ? { key, parentKey } : undefined,
    );
  };

  for (const found of stringsAndBraces(text)) {
    if (found.mark === '{') {
      outerKeys.push(parentKey);
      parentKey = key;
    } else if (found.mark === '}') {
      addBare(found.start);
      position = found.start;
      [key, parentKey] = [parentKey, outerKeys.pop()];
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
}
