import type { PartContext } from '../context';
import { readElements } from '../read-elements';
import { takeParagraph } from '../text/paragraphs';
import { editedText, type Passage } from '../text/passages';
import { encodeCellText, RunEdits, textOfRuns, type Run } from '../text/runs';
import { attributeOf, placeOf, tagBeside, type Place, type XmlElement } from '../xml/element';

interface SharedString {
  readonly place: Place;
  readonly runs: readonly Run[];
  readonly text: string;
  /** Reading aids, which spell the text once more. */
  readonly phonetics?: readonly Place[];
  isUsed: boolean;
  /** What the first cell that uses it made of it. */
  written?: string;
}

export const phoneticsOf = ({ children }: XmlElement): Place[] | undefined =>
  children.length < 2 ? undefined : children.filter(({ name }) => name === 'x:rPh').map(placeOf);

/** A workbook's table of strings. A string is scanned in each cell that uses it, under that cell's header. */
export class SharedStrings {
  private readonly strings: SharedString[] = [];
  private readonly added = new Map<string, number>();

  constructor(private readonly part: PartContext) {}

  take(element: XmlElement): boolean {
    if (element.name !== 'x:si') return false;
    const runs = takeParagraph(element, this.part.xml).current;
    const phonetics = phoneticsOf(element);
    this.strings.push({ place: placeOf(element), runs, text: textOfRuns(runs), phonetics, isUsed: false });
    readElements(element, this.part);
    return true;
  }

  use(index: number): string | undefined {
    const string = this.strings[index];
    if (string) string.isUsed = true;
    return string?.text;
  }

  /** Gives the index at which a cell finds its text. Cells that shared a string may now differ. */
  write(index: number, passage: Passage): number {
    const string = this.strings[index]!;
    const text = editedText(passage);
    if (string.written === undefined) {
      string.written = text;
      new RunEdits().add(string.runs, passage.edits).writeTo(this.part.xml);
      if (passage.edits.length > 0) for (const place of string.phonetics ?? []) this.part.xml.replace(place, '');
    }
    if (string.written === text) return index;
    if (!this.added.has(text)) this.added.set(text, this.strings.length + this.added.size);
    return this.added.get(text)!;
  }

  /** Called after the last sheet. */
  end(root: XmlElement): void {
    const { passages, onWrite, xml } = this.part;
    for (const [index, { isUsed, text }] of this.strings.entries()) {
      if (isUsed || text === '') continue;
      const passage = passages.aside(text);
      onWrite.push(() => this.write(index, passage));
    }
    onWrite.push(() => {
      if (this.added.size === 0) return;
      const [item, text] = [tagBeside(root, 'si'), tagBeside(root, 't')];
      const items = [...this.added.keys()].map(
        (added) => `<${item}><${text} xml:space="preserve">${encodeCellText(added)}</${text}></${item}>`,
      );
      const { end } = this.strings.at(-1)!.place;
      xml.replace({ start: end, end }, items.join(''));
      if (attributeOf(root, 'uniqueCount'))
        xml.setAttribute(root, 'uniqueCount', `${this.strings.length + items.length}`);
    });
  }
}
