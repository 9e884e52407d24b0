import type { Reading } from '../../format';
import { editedText, type Passage } from '../text/passages';

/** A `range` is a defined name or a table. */
export type NameKind = 'sheet' | 'range';

const PLACE = 'office name';
const LONGEST = { sheet: 31, range: 255 };
const TOKEN = /\{\{(\w{1,80}):(\w{1,30})\}\}/g;

/** A token keeps a form that is still found: with a full-width colon, or without its type if space is short. */
function asSheetName(text: string): string {
  const spelled = text.replace(TOKEN, '{{$1：$2}}');
  const fitting = spelled.length > LONGEST.sheet ? text.replace(TOKEN, '{{$2}}') : spelled;
  return fitting.replace(/[\\/?*:[\]\p{Cc}]/gu, '_');
}

/** The underscore keeps a name from reading as a number or a cell. */
const asRangeName = (text: string): string =>
  text.replace(/[^\p{L}\p{N}_.]/gu, '_').replace(/^(?=[\d.]|[a-z]{1,3}\d+$|[rc]$)/i, '_');

/** The names that formulas refer to. Each is changed once, to one that Excel allows, and then everywhere alike. */
export class Names {
  private readonly declared = new Map<string, { kind: NameKind; passage: Passage }>();
  private renamed?: Map<string, string>;

  constructor(private readonly reading: Reading) {}

  /** The text to scan for a name: on the way back, with the tokens that had to be bent to fit. */
  textOf(name: string): string {
    return (this.reading.direction === 'rehydrate' && this.reading.origins.find(PLACE, name)) || name;
  }

  declare(kind: NameKind, name: string, passage: Passage): void {
    this.declared.set(idOf(kind, name), { kind, passage });
  }

  has(kind: NameKind, name: string): boolean {
    return this.declared.has(idOf(kind, name));
  }

  /** Once the edits are there. */
  newName(kind: NameKind, name: string): string | undefined {
    return (this.renamed ??= this.rename()).get(idOf(kind, name));
  }

  private rename(): Map<string, string> {
    const renamed = new Map<string, string>();
    const taken = new Set(this.declared.keys());
    let clashes = 1;
    for (const [id, { kind, passage }] of this.declared) {
      if (passage.edits.length === 0) continue;
      const edited = editedText(passage);
      const allowed = kind === 'sheet' ? asSheetName(edited) : asRangeName(edited);
      const fit = (ending: string): string =>
        (allowed.slice(0, LONGEST[kind] - ending.length).toWellFormed() + ending).replace(/^'|'$|^$/g, '_');
      let name = fit('');
      while (taken.has(idOf(kind, name))) name = fit(`_${++clashes}`);
      taken.add(idOf(kind, name));
      renamed.set(id, name);
      if (this.reading.direction === 'transform') this.reading.origins.keep(PLACE, name, edited);
    }
    return renamed;
  }
}

const idOf = (kind: NameKind, name: string): string => `${kind} ${name.toLowerCase()}`;
