import { decodeHTML } from 'entities/decode';
import type { View } from '../shared/views/view';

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
