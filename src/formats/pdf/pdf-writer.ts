import { PDFDocument, PDFString } from 'pdf-lib';
import type { PageText, Place } from '../shared/ocr/page-text';
import { heightOf, turn, widthOf, type Size } from '../shared/ocr/word';
import { ASCENT, DESCENT } from './live-words';

export interface Run {
  readonly text: string;
  readonly place: Place;
  readonly endsWord: boolean;
}

/** The edited text of a page, piece by piece, each where its original stood. */
export function safeRuns(page: PageText): Run[] {
  const { text, edits } = page;
  const runs: (Run & { start: number })[] = [];
  const add = (start: number, end: number, written = text.slice(start, end)): void => {
    const place = page.placesOf({ start, end }).sort((a, b) => widthOf(b) - widthOf(a))[0];
    if (place && written) runs.push({ start, place, text: written, endsWord: /\s/.test(text[end] ?? ' ') });
  };
  for (const edit of edits) add(edit.start, edit.end, edit.text.replace(/\s+/g, ' '));
  let next = 0;
  for (const word of page.words) {
    for (let from = word.start; from < word.end;) {
      while (next < edits.length && edits[next]!.end <= from) next++;
      const until = Math.min(word.end, edits[next]?.start ?? word.end);
      if (until > from) add(from, until);
      from = until < word.end ? edits[next]!.end : word.end;
    }
  }
  return runs.sort((a, b) => a.start - b.start);
}

/** Of the font size. All letters of the invisible font are this wide. */
const LETTER_WIDTH = 0.5;
/** Extractors take letters that stand closer than a tenth of their size for one, printed twice. */
const NARROWEST_LETTER = 0.15;
const MAPPINGS_PER_BLOCK = 100;

const hex = (code: number): string => code.toString(16).padStart(4, '0');
const numbers = (...values: number[]): string => values.map((value) => value.toFixed(4)).join(' ');

/** Builds a new PDF in which a page is one picture under invisible text. Nothing of another file can get into it. */
export class PdfWriter {
  private readonly codes = new Map<string, number>();
  private readonly font;

  private constructor(private readonly document: PDFDocument) {
    this.font = document.context.nextRef();
  }

  static async create(): Promise<PdfWriter> {
    return new PdfWriter(await PDFDocument.create({ updateMetadata: false }));
  }

  /** `scale` is in pixels to the point. The runs are placed in pixels. */
  async addPage(jpeg: Buffer, size: Size, scale: number, runs: readonly Run[]): Promise<void> {
    const { context } = this.document;
    // pdf-lib reads from the start of the underlying buffer.
    const picture = await this.document.embedJpg(new Uint8Array(jpeg));
    const page = this.document.addPage([size.width / scale, size.height / scale]);
    const content = [
      `q ${numbers(page.getWidth(), 0, 0, page.getHeight(), 0, 0)} cm ${page.node.newXObject('Page', picture.ref).asString()} Do Q`,
      'BT 3 Tr',
      `${page.node.newFontDictionary('Text', this.font).asString()} 1 Tf`,
      ...runs.map((run) => this.show(run, scale, page.getHeight())),
      'ET',
    ];
    page.node.addContentStream(context.register(context.flateStream(content.join('\n'))));
  }

  save(): Promise<Uint8Array> {
    const { context } = this.document;
    const name = 'Invisible';
    const shape = { Flags: 5, FontBBox: [0, -250, 500, 900], ItalicAngle: 0, CapHeight: 700, StemV: 80 };
    const descriptor = { Type: 'FontDescriptor', FontName: name, Ascent: 900, Descent: -250, ...shape };
    const glyphs = {
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: name,
      CIDSystemInfo: { Registry: PDFString.of('Adobe'), Ordering: PDFString.of('Identity'), Supplement: 0 },
      FontDescriptor: context.register(context.obj(descriptor)),
      DW: 1000 * LETTER_WIDTH,
    };
    const font = {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: name,
      Encoding: 'Identity-H',
      DescendantFonts: [context.register(context.obj(glyphs))],
      ToUnicode: context.register(context.flateStream(this.unicodeMap())),
    };
    context.assign(this.font, context.obj(font));
    return this.document.save({ useObjectStreams: false });
  }

  private show({ text, place, endsWord }: Run, scale: number, pageHeight: number): string {
    const letterWidth = Math.max(widthOf(place), 1) / [...text].length;
    const fullSize = heightOf(place) / (ASCENT + DESCENT);
    const size = Math.min(fullSize, letterWidth / NARROWEST_LETTER);
    const [x, y] = turn(place.left, place.bottom - DESCENT * fullSize, place.angle);
    const [forwardX, forwardY] = turn(letterWidth / LETTER_WIDTH, 0, place.angle);
    const [upX, upY] = turn(0, -size, place.angle);
    const matrix = [forwardX, -forwardY, upX, -upY, x, pageHeight * scale - y].map((value) => value / scale);
    const codes = [...(endsWord ? `${text} ` : text)].map((letter) => hex(this.codeOf(letter)));
    return `${numbers(...matrix)} Tm <${codes.join('')}> Tj`;
  }

  /** Counted from the first printable code, since some readers skip control codes before they map them. */
  private codeOf(letter: string): number {
    return this.codes.get(letter) ?? this.codes.set(letter, 0x21 + this.codes.size).get(letter)!;
  }

  private unicodeMap(): string {
    const mappings = [...this.codes].map(
      ([letter, code]) => `<${hex(code)}> <${Buffer.from(letter, 'utf16le').swap16().toString('hex')}>`,
    );
    const lines = [
      '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
      '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
      '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ];
    for (let at = 0; at < mappings.length; at += MAPPINGS_PER_BLOCK) {
      const block = mappings.slice(at, at + MAPPINGS_PER_BLOCK);
      lines.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
    }
    return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n');
  }
}
