import { byPosition, disjoint } from '../../src/common/span';
import type { Document, LabelledSpan } from './document';

const TEXT_BOUND = /^T\S*\t(\S+) (\d+ \d+(?:;\d+ \d+)*)\t(.*)$/;

interface Annotation {
  readonly type: string;
  /** In code points. There are several where the annotation has gaps. */
  readonly fragments: readonly (readonly number[])[];
  readonly quoted: string;
}

function annotationsIn(source: string, file: string): Annotation[] {
  return source.split(/\r\n?|\n/).flatMap((line, i) => {
    // Relations, events and notes name no text.
    if (/^(?:[REAMN#*]\S*\t|\s*$)/.test(line)) return [];
    const [, type, offsets, quoted] = TEXT_BOUND.exec(line) ?? [];
    if (!type)
      throw new Error(`${file}:${i + 1}: expected an id, a tab, a label with its offsets, a tab and the text.`);
    return { type, fragments: offsets!.split(';').map((pair) => pair.split(' ').map(Number)), quoted: quoted! };
  });
}

/** For each of brat's offsets, the UTF-16 offset in `text`, if a line break took `breakWidth` and `lead` came first. */
function offsetsIn(text: string, breakWidth: number, lead: number): number[] {
  const offsets = new Array<number>(lead + 1).fill(0);
  for (const character of text) {
    const end = offsets.at(-1)! + character.length;
    if (character === '\n' && breakWidth === 2) offsets.push(end - 1);
    offsets.push(end);
  }
  return offsets;
}

const spaced = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The offsets may count CRLF and a byte order mark, whether or not the file still has them. The quotes tell. */
export function parseBrat(written: string, annotationFile: string, file: string): Document {
  const text = written.replace(/\r\n?/g, '\n');
  const annotations = annotationsIn(annotationFile, file);
  for (const [breakWidth, lead] of [
    [1, 0],
    [2, 0],
    [1, 1],
    [2, 1],
  ] as const) {
    const offsets = offsetsIn(text, breakWidth, lead);
    const spansOf = ({ type, fragments }: Annotation): LabelledSpan[] =>
      fragments.map(([start, end]) => ({ start: offsets[start!] ?? 0, end: offsets[end!] ?? 0, type }));
    const fits = (each: Annotation): boolean =>
      spaced(
        spansOf(each)
          .map(({ start, end }) => text.slice(start, end))
          .join(' '),
      ) === spaced(each.quoted);
    // The tagger gives each token one label, so spans may not nest or overlap.
    if (annotations.every(fits)) return { text, spans: disjoint(annotations.flatMap(spansOf).sort(byPosition)) };
  }
  throw new Error(`${file}: its offsets do not lead to the words that it quotes. Is the .txt file the right one?`);
}
