import { applyEdits, firstEndingAfter, type Edit, type Span } from '../../../common/span';
import { childOf, placeOf, tagBeside, textOf, type Place, type XmlElement } from '../xml/element';
import { escapeText, NOT_IN_XML, type XmlPart } from '../xml/xml-part';

/** One element's share of a text that is spread over runs. */
export interface Run {
  readonly place: Place;
  readonly text: string;
  /** Absent for an element that stands for one character, as a line break does. */
  readonly encode?: (text: string) => string;
  /** DrawingML keeps white space by itself, and does not allow the attribute. */
  readonly marksSpace?: boolean;
}

/** A spreadsheet writes a control character as `_x000D_` (ECMA-376 part 1, 22.9.2.19). */
export const decodeCellText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const asCellEscape = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

export const encodeCellText = (text: string): string =>
  escapeText(text.replace(/_(?=x[\da-f]{4}_)|\r/gi, asCellEscape).replace(NOT_IN_XML, asCellEscape));

/** Word shows a raw tab or line end as a space. */
function encodeForWord(place: Place, text: string): string {
  return escapeText(text.replace(/\r\n?/g, '\n')).replace(/[\n\t]/g, (character) => {
    const element = tagBeside(place, character === '\t' ? 'tab' : 'br');
    return `</${place.tag}><${element}/><${place.tag} xml:space="preserve">`;
  });
}

/** In a drawing, a line break stands between two runs. */
function encodeForDrawing(place: Place, properties: string, text: string): string {
  const [run, lineBreak] = [tagBeside(place, 'r'), tagBeside(place, 'br')];
  const between = `</${place.tag}></${run}><${lineBreak}/><${run}>${properties}<${place.tag}>`;
  return text
    .split(/\r\n?|\n/)
    .map(escapeText)
    .join(between);
}

function encoderOf({ name, prefix, parent }: XmlElement, place: Place, xml: XmlPart): Run['encode'] {
  if (name === 'w:t' || name === 'w:delText') return encodeForWord.bind(undefined, place);
  if (name !== 'a:t' || parent?.name !== 'a:r') return prefix === 'x' ? encodeCellText : escapeText;
  const properties = childOf(parent, 'a:rPr');
  // Without its children, which may hold a link that is edited too.
  const startTag = properties ? xml.source.slice(properties.start, properties.contentStart) : '';
  const copy = properties?.children.some(({ local }) => local.startsWith('hlink'))
    ? startTag.replace(/>$/, '/>')
    : xml.source.slice(properties?.start ?? 0, properties?.end ?? 0);
  return encodeForDrawing.bind(undefined, place, copy);
}

export function takeRun(element: XmlElement, xml: XmlPart): Run {
  element.isTaken = true;
  const place = placeOf(element);
  const text = element.prefix === 'x' ? decodeCellText(textOf(element)) : textOf(element);
  return { place, text, encode: encoderOf(element, place, xml), marksSpace: element.prefix !== 'a' };
}

export const textOfRuns = (runs: readonly Run[]): string => runs.reduce((all, { text }) => all + text, '');

/** Changes to the runs of one text. A replacement takes the formatting of the first run that it touches. */
export class RunEdits {
  private readonly byRun = new Map<Run, Edit[]>();

  /** Adds edits to the joined text of `runs`, less those that meet one added before. Only `editable` runs change. */
  add(runs: readonly Run[], edits: readonly Edit[], editable: (run: Run) => boolean = () => true): this {
    if (edits.length === 0) return this;
    let length = 0;
    const spans = runs.map((run) => ({ run, start: length, end: (length += run.text.length) }));
    const accepted = edits
      .map((edit) => sharesOf(edit, spans, editable))
      .filter((shares) => !shares.some(([run, share]) => this.meets(run, share)));
    for (const [run, share] of accepted.flat()) {
      if (this.byRun.has(run)) this.byRun.get(run)!.push(share);
      else this.byRun.set(run, [share]);
    }
    for (const run of runs) this.byRun.get(run)?.sort((a, b) => a.start - b.start);
    return this;
  }

  writeTo(xml: Pick<XmlPart, 'replace' | 'setContent' | 'setAttribute'>): void {
    for (const [{ place, text, encode, marksSpace }, edits] of this.byRun) {
      if (!encode) {
        xml.replace(place, '');
        continue;
      }
      const edited = applyEdits(text, edits);
      xml.setContent(place, encode(edited));
      if (marksSpace && /\s/.test(edited)) xml.setAttribute(place, 'xml:space', 'preserve');
    }
  }

  private meets(run: Run, { start, end }: Span): boolean {
    const known = this.byRun.get(run) ?? [];
    return (known[firstEndingAfter(known, start)]?.start ?? end) < end;
  }
}

function sharesOf(edit: Edit, spans: readonly (Span & { run: Run })[], editable: (run: Run) => boolean): [Run, Edit][] {
  const shares: [Run, Edit][] = [];
  let rest = edit.text;
  for (let i = firstEndingAfter(spans, edit.start); i < spans.length && spans[i]!.start < edit.end; i++) {
    const { run, start, end } = spans[i]!;
    if (start === end || !editable(run)) continue;
    const text = run.encode ? rest : '';
    shares.push([run, { start: Math.max(edit.start, start) - start, end: Math.min(edit.end, end) - start, text }]);
    if (run.encode) rest = '';
  }
  return shares;
}
