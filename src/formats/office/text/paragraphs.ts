import type { PartContext } from '../context';
import { placeOf, type XmlElement } from '../xml/element';
import type { XmlPart } from '../xml/xml-part';
import { readFieldCode } from './links';
import { RunEdits, takeRun, textOfRuns, type Run } from './runs';

const PARAGRAPHS = new Set(['w:p', 'a:p', 'x:text', 'x:si', 'x:is']);
const TEXTS = new Set(['w:t', 'w:delText', 'm:t', 'a:t', 'x:t']);
const FIELD_CODES = new Set(['w:instrText', 'w:delInstrText']);
const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:br', '\n'],
  ['w:cr', '\n'],
  ['a:br', '\n'],
  ['w:noBreakHyphen', '-'],
]);
/** Tab stops, and reading aids that stand over the text. */
const NOT_IN_LINE = new Set(['w:pPr', 'a:pPr', 'w:rt', 'x:rPh']);
const REVISIONS = new Map<string, 'inserted' | 'deleted'>([
  ['w:ins', 'inserted'],
  ['w:moveTo', 'inserted'],
  ['w:del', 'deleted'],
  ['w:moveFrom', 'deleted'],
]);

export const isParagraph = ({ name }: XmlElement): boolean => PARAGRAPHS.has(name);

export interface Paragraph {
  /** As it reads with all tracked changes accepted. */
  readonly current: Run[];
  /** As it read before them, but with what was inserted and then deleted. */
  readonly former: Run[];
  /** Each stretch of deleted text. */
  readonly deletions: Run[][];
  readonly fieldCodes: Run[][];
}

/** The runs of a paragraph, without those of the text boxes in it. */
export function takeParagraph(element: XmlElement, xml: XmlPart): Paragraph {
  const paragraph: Paragraph = { current: [], former: [], deletions: [[]], fieldCodes: [[]] };
  const { current, former, deletions, fieldCodes } = paragraph;
  const endStretch = (stretches: Run[][]): unknown => stretches.at(-1)!.length > 0 && stretches.push([]);

  function add(run: Run, revision?: string): void {
    if (revision !== 'inserted') former.push(run);
    if (revision === 'deleted') deletions.at(-1)!.push(run);
    else current.push(run);
    if (revision !== 'deleted') endStretch(deletions);
  }

  function collect(parent: XmlElement, revision?: string): void {
    for (const child of parent.children) {
      const { name } = child;
      const isLeaf = child.children.length === 0;
      if (child.isTaken) continue;
      if (isLeaf && TEXTS.has(name)) add(takeRun(child, xml), name === 'w:delText' ? 'deleted' : revision);
      else if (isLeaf && FIELD_CODES.has(name)) fieldCodes.at(-1)!.push(takeRun(child, xml));
      else if (name === 'w:fldChar') endStretch(fieldCodes);
      else if (CHARACTERS.has(name)) add({ place: placeOf(child), text: CHARACTERS.get(name)! }, revision);
      else if (!isParagraph(child) && !NOT_IN_LINE.has(name)) collect(child, REVISIONS.get(name) ?? revision);
    }
  }

  collect(element);
  return paragraph;
}

/** Whether it added text to what a person reads. */
export function readParagraph(element: XmlElement, part: PartContext, isAside: boolean, key?: string): boolean {
  const { passages, xml } = part;
  const { current, former, deletions, fieldCodes } = takeParagraph(element, xml);
  for (const runs of fieldCodes) readFieldCode(runs, part);
  const text = textOfRuns(current);
  const shown = isAside && text !== '' ? passages.aside(text, key) : passages.main(text, key);
  // Deleted text is read by itself, and again in its sentence, where a deleted half of a value shows as one.
  const views = deletions[0]!.length === 0 ? [] : [...deletions.filter((runs) => runs.length > 0), former];
  const earlier = views.map((runs) => ({ runs, passage: passages.aside(textOfRuns(runs), key) }));
  const deleted = deletions.flat();
  if (text === '' && earlier.length === 0) return false;
  part.onWrite.push(() => {
    const edits = new RunEdits().add(current, shown.edits);
    const editable = new Set(deleted);
    for (const { runs, passage } of earlier) edits.add(runs, passage.edits, (run) => editable.has(run));
    edits.writeTo(xml);
  });
  return !isAside && text !== '';
}
