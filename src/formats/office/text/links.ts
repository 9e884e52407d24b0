import type { Edit } from '../../../common';
import type { PackageContext, PartContext, Rewrite } from '../context';
import { editedText, type Passage } from './passages';
import { RunEdits, textOfRuns, type Run } from './runs';

/** Such as `PAGE` or `PAGEREF _Toc123456789 \h`, whose number would pass for somebody's. */
const BUILT_IN =
  /^\s*(?:PAGE|NUMPAGES|PAGEREF|REF|NOTEREF|HYPERLINK|FORMTEXT|FORMCHECKBOX)(?: +(?:\\[a-z*]|MERGEFORMAT|"?_(?:Toc|Ref|Hlk)\d+"?))*\s*$/;

export const isPlainFieldCode = (code: string): boolean => code.trim() === '' || BUILT_IN.test(code);

/** A quote in a value would end the field's argument. */
export const editsInFieldCode = ({ edits }: Passage): Edit[] =>
  edits.map((edit) => ({
    ...edit,
    text: edit.text.replace(/(\\[^])|["\\]/g, (bare, pair?: string) => pair ?? `\\${bare}`),
  }));

export function readFieldCode(runs: readonly Run[], { passages, onWrite, xml }: PartContext): void {
  const code = textOfRuns(runs);
  if (isPlainFieldCode(code)) return;
  const passage = passages.aside(code);
  onWrite.push(() => new RunEdits().add(runs, editsInFieldCode(passage)).writeTo(xml));
}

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
