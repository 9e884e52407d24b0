import type { JsonLeaf, JsonNode } from './json-scan';

const HEADER_LIST = /^(?:columns|cols|headers?|fields)$/i;
const USUAL_HEADER = /^[\p{L} _.-]{0,30}(?:name|nom|nombre|mail|phone|telefon|birth|dob|ssn|password)$/iu;

interface Header {
  readonly row: JsonNode;
  readonly names: string[];
  isUsual: boolean;
}

/** Follows tables that are written as lists of lists, as spreadsheet APIs and data frames write them. */
export class JsonColumns {
  private header?: Header;
  /** The row whose first cell names its second, as in `["password", "…"]`. */
  private pair?: { readonly row: JsonNode; readonly name: string };

  /** Takes every string and number in turn, and gives the header of one that is a cell. */
  headerOf({ node: { parent: row, step: column }, text }: JsonLeaf): string | undefined {
    if (typeof column !== 'number' || !row?.parent) return undefined;
    const isRow = typeof row.step === 'number';
    if (!isRow && !HEADER_LIST.test(row.key ?? '')) return undefined;
    const isUsual = USUAL_HEADER.test(text);
    if (isRow && column === 0 && isUsual) this.pair = { row, name: text };
    const above = isRow ? this.headerAbove(row) : undefined;
    if (!above && (!isRow || row.step === 0)) {
      if (this.header?.row !== row) this.header = { row, names: [], isUsual };
      this.header.names[column] = text;
      this.header.isUsual ||= isUsual;
    }
    return column === 1 && this.pair?.row === row && !isUsual ? this.pair.name : above?.names[column];
  }

  /** The header is the first of the rows, or stands beside them in one object. */
  private headerAbove(row: JsonNode): Header | undefined {
    const { header } = this;
    if (!header?.isUsual || header.row === row) return undefined;
    return header.row.parent === (header.row.step === 0 ? row.parent : row.parent!.parent) ? header : undefined;
  }
}
