import { applyEdits, type Edit, type Span } from '../../../common/span';
import type { Reading } from '../../format';
import type { Field, FieldHints } from '../../transcript';
import { EXACT_TOKEN } from './url-view';
import { digest, View } from './view';

/** A masked or redacted value never comes back, so no form of it may be stored. */
const HAS_TOKEN = new RegExp(EXACT_TOKEN);

/** Edits as `[start, end, text]`, counted from the start of a token. */
type Form = [number, number, string][];

/** A value that would not be written back as it stood. */
interface Unusual {
  readonly value: string;
  readonly edits: readonly Edit[];
  /** Where the token starts in the first edit, which may have put quotes around it. */
  readonly lead: number;
}

/** The text goes into the first piece and the others are emptied, so the markup between them stays. */
function editsFor(view: View, span: Span, text: string): Edit[] {
  return view.piecesOf(span).map((piece, i) => ({ ...piece, text: i === 0 ? view.spell(text, span) : '' }));
}

const inOrder = (edits: Edit[]): Edit[] => edits.sort((a, b) => a.start - b.start || a.end - b.end);

/** Puts views of one source into the transcript, and turns their fields' edits into edits of the source. */
export class SourceEditor {
  readonly root: View;
  private readonly scanned: { view: View; field: Field }[] = [];
  private readonly replaced: Edit[] = [];

  constructor(
    source: string,
    private readonly reading: Reading,
  ) {
    this.root = new View(source);
  }

  scan(view: View, hints?: FieldHints): void {
    this.scanned.push({ view, field: this.reading.transcript.add(view.text, hints) });
  }

  /** For a stretch that no scanned view shows. */
  replace(view: View, text: string): void {
    for (const edit of editsFor(view, { start: 0, end: view.text.length }, text)) this.replaced.push(edit);
  }

  get isReversible(): boolean {
    return this.scanned.every(({ field }) => field.edits.every(({ text }) => HAS_TOKEN.test(text)));
  }

  /** Call it once, when the fields have their edits. */
  edits(): Edit[] {
    if (this.scanned.every(({ field }) => field.edits.length === 0)) return inOrder(this.replaced);
    return this.reading.direction === 'transform' ? this.protect() : this.restore();
  }

  private protect(): Edit[] {
    const all = [...this.replaced];
    const unusual: Unusual[] = [];
    for (const { view, field } of this.scanned) {
      for (const edit of field.edits) {
        const edits = editsFor(view, edit, edit.text);
        for (const each of edits) all.push(each);
        const [first] = edits;
        if (!first || !HAS_TOKEN.test(edit.text)) continue;
        const value = field.text.slice(edit.start, edit.end);
        const isUsual = edits.length === 1 && first.text === edit.text && view.spell(value, edit) === this.at(first);
        if (!isUsual) unusual.push({ value, edits, lead: Math.max(0, first.text.indexOf(edit.text)) });
      }
    }
    inOrder(all);
    if (unusual.length > 0) this.keepForms(unusual, all);
    return all;
  }

  /** A form is raw source, which is only known to be harmless in the very document that it was taken from. */
  private keepForms(unusual: readonly Unusual[], all: readonly Edit[]): void {
    const document = digest(applyEdits(this.root.text, all));
    const newStarts = new Map<Edit, number>();
    let shift = 0;
    for (const edit of all) {
      newStarts.set(edit, edit.start + shift);
      shift += edit.text.length - (edit.end - edit.start);
    }
    for (const { value, edits, lead } of unusual) {
      const token = newStarts.get(edits[0]!)! + lead;
      const form: Form = edits.map((edit) => {
        const start = newStarts.get(edit)! - token;
        return [start, start + edit.text.length, this.at(edit)];
      });
      this.reading.origins.keep(`${document}:${token}`, value, JSON.stringify(form));
    }
  }

  private restore(): Edit[] {
    const document = digest(this.root.text);
    const restored = this.scanned.flatMap(({ view, field }) =>
      field.edits.flatMap((edit) => {
        const token = view.piecesOf(edit)[0]?.start ?? 0;
        const form = this.reading.origins.find(`${document}:${token}`, edit.text);
        if (!form) return editsFor(view, edit, edit.text);
        return (JSON.parse(form) as Form).map(([start, end, text]) => ({
          start: token + start,
          end: token + end,
          text,
        }));
      }),
    );
    return inOrder([...this.replaced, ...restored]);
  }

  private at({ start, end }: Span): string {
    return this.root.text.slice(start, end);
  }
}
