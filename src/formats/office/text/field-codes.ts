import type { Edit } from '../../../common/span';
import type { PartContext } from '../context';
import type { Passage } from './passages';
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
