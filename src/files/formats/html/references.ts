import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { View } from '../../views/view';

const REFERENCE = /&(?:#\d+;?|#x[\da-f]+;?|[a-z][a-z\d]{1,31};)/gi;
/** The names that old pages write without a semicolon are six letters at most. */
const OPEN_REFERENCE = /&[a-z][a-z\d]{1,5}(?![a-z\d;])/gi;
const ANY_REFERENCE = new RegExp(`${REFERENCE.source}|${OPEN_REFERENCE.source}`, 'gi');

function read({ 0: found, index, input }: RegExpExecArray, decode: (text: string) => string): string | undefined {
  if (decode === decodeHTMLAttribute && !found.endsWith(';') && found[1] !== '#') {
    if (input[index + found.length] === '=') return undefined;
  }
  const text = decode(found);
  // A longer result has letters after the reference, which must stay editable one by one.
  return text.length > 2 ? undefined : text;
}

export const withoutReferences = (text: View): View => text.decode(ANY_REFERENCE, (match) => read(match, decodeHTML));

export const attributeText = (value: View): View =>
  value.decode(ANY_REFERENCE, (match) => read(match, decodeHTMLAttribute));
