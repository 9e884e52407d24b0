import { byPosition, firstEndingAfter, type Span } from '../../common/span';
import { edited, NormalisedText } from '../../common/text/normalise';
import { alignedTables } from '../records/aligned-tables';
import { recordCells } from '../records/records';
import { delimitedTables, type Table, type TableCell } from '../records/tables';
import { timeStamps } from './logs';
import { readRegions, type Region, type RegionKind } from './read-regions';

export type { RegionKind };

const WORD = /[A-Za-z_]\w{2,60}/g;
/** Parameters over several lines, and the fields of a struct, look like a table. Data in a string has a plainer header. */
const LIST_IN_CODE = /[()*<[]|, |[,;]\r?$|^\s*\w+ {2,}[a-z][\w.]*\r?$/;
/** The gap between two lines of one comment. */
const LINE_BREAK = /^[^\w\n]*\n[^\w\n]*$/;

/** Which parts of a text are code, logs, configuration and tables, and what in them is structure rather than content. */
export class Layout {
  /** The values of its tables and other records. */
  readonly cells: readonly TableCell[];
  /** The header rows of its tables. */
  readonly headers: readonly Span[];
  readonly timeStamps: readonly Span[];
  /** What holds no name: code outside its comments and strings, the head of a log's record, and time stamps. Sorted. */
  readonly structure: readonly Span[];
  private readonly regions: readonly Region[];
  private identifiers?: Map<string, number>;

  /** `around` is the kind of the region that the text was taken from. */
  constructor(
    private readonly text: string,
    private readonly around: RegionKind = 'prose',
  ) {
    const tables = text.includes('\n') ? delimitedTables(text) : [];
    this.timeStamps = timeStamps(text);
    const { regions, structure } = readRegions(text, this.timeStamps, tables);
    this.regions = regions;
    this.headers = tables.map(({ header }) => header).filter(({ start }) => this.kindAt(start) === 'table');
    const isData = ({ header: { start, end } }: Table): boolean =>
      this.kindAt(start) !== 'code' || !LIST_IN_CODE.test(text.slice(start, end));
    this.cells = tables
      .concat(alignedTables(text))
      .filter(isData)
      .flatMap(({ cells }) => cells)
      .concat(recordCells(text));
    this.structure = united(structure.concat(this.timeStamps).sort(byPosition));
  }

  kindAt(offset: number): RegionKind {
    const region = this.regions[firstEndingAfter(this.regions, offset)];
    return region && region.start <= offset ? region.kind : this.around;
  }

  /** Whether a program wrote or reads what stands there, so that an unknown word is seldom a name. */
  isMachineText(offset: number): boolean {
    const kind = this.kindAt(offset);
    return kind !== 'prose' && kind !== 'table';
  }

  /** How often the text's own structure has this word, in this very spelling. */
  usesOf(word: string): number {
    if (!this.identifiers) {
      this.identifiers = new Map();
      for (const { start, end } of this.structure) {
        for (const each of this.text.slice(start, end).match(WORD) ?? [])
          this.identifiers.set(each, this.usesOf(each) + 1);
      }
    }
    return this.identifiers.get(word) ?? 0;
  }

  /** The text without its structure, for a tagger to read. Each comment and string is a paragraph. */
  content(): NormalisedText {
    const { text } = this;
    if (this.structure.length === 0) return new NormalisedText(text);
    const gaps = this.structure.map(({ start, end }) => {
      const isStamp = this.timeStamps[firstEndingAfter(this.timeStamps, start)]?.start === start;
      return { start, end, text: isStamp ? '12:00' : LINE_BREAK.test(text.slice(start, end)) ? '\n' : '\n\n' };
    });
    return edited(text, gaps);
  }
}

/** Makes one of sorted spans that touch. */
function united(sorted: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const span of sorted) {
    const last = spans.at(-1);
    if (!last || span.start > last.end) spans.push(span);
    else if (span.end > last.end) spans[spans.length - 1] = { start: last.start, end: span.end };
  }
  return spans;
}
