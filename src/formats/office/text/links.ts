import type { PackageContext, Rewrite } from '../context';
import { editedText } from './passages';

const PLACE = 'office link';
/** The escapes that can hide a value or a token. Those of `/`, `?` and `&` are part of what the link means. */
const HIDING = /(?:%(?:2[0b]|3a|40|5[bd]|7[bd]|[89a-f][\da-f]))+/gi;
const TOKEN_OR_UNSAFE = /\{\{\w{1,80}:\w{1,30}\}\}|[^!-~]+|["<>{}]/g;

function decode(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** A link's target. It stays a valid URI, without which some programs refuse the whole file. */
export function readLink(target: string, { passages, reading }: PackageContext): Rewrite {
  const passage = passages.aside(target.replace(HIDING, decode));
  return () => {
    if (passage.edits.length === 0) return undefined;
    const encode = (text: string): string =>
      text.replace(TOKEN_OR_UNSAFE, (unsafe) => encodeURIComponent(unsafe.toWellFormed()));
    const edited = editedText(passage);
    if (reading.direction === 'rehydrate') return reading.origins.find(PLACE, edited) ?? encode(edited);
    if (encode(passage.text) !== target) reading.origins.keep(PLACE, passage.text, target);
    return encode(edited);
  };
}
