import { applyEdits, lengthOf, type Edit } from '../../../common/span';
import type { Field, Transcript } from '../../transcript';

/** What Office puts into a new file, word for word. It is nobody's, and would bury a short document's own text. */
export const STOCK_TEXTS: ReadonlySet<string> = new Set(
  `Click to edit Master title style|Click to edit Master subtitle style|Click to edit Master text styles
  Click icon to add picture|Second level|Third level|Fourth level|Fifth level|‹#›|<#>|<number>|<header>|<footer>|<date/time>
  Title Slide|Title and Content|Section Header|Two Content|Comparison|Title Only|Blank|Content with Caption
  Picture with Caption|Title and Vertical Text|Vertical Title and Text|Office Theme|Normal.dotm|Normal|General|en-US|--`
    .split(/[|\n]/)
    .map((text) => text.trim()),
);

/** Text whose edits are known by the time the file is written. */
export interface Passage {
  readonly text: string;
  readonly edits: readonly Edit[];
}

export const editedText = ({ text, edits }: Passage): string => applyEdits(text, edits);

const covered = (edits: readonly Edit[]): number => edits.reduce((sum, edit) => sum + lengthOf(edit), 0);

/** Puts a package's text into the transcript: what a reader sees in its order, then all the rest, each text once. */
export class Passages {
  private readonly asides = new Map<string, { text: string; key?: string; field?: Field }>();
  private readonly echoes = new Map<string, readonly Edit[]>();
  private readonly firstField: number;
  private endField = 0;

  constructor(private readonly transcript: Transcript) {
    this.firstField = transcript.fieldCount;
  }

  main(text: string, key?: string): Passage {
    return this.transcript.add(text, key === undefined ? undefined : { key });
  }

  separate(layout: string): void {
    this.transcript.separate(layout);
  }

  /** Often a copy, as in a chart's cache, without the header that gave the original away. So it is an echo too. */
  aside(text: string, key?: string): Passage {
    if (STOCK_TEXTS.has(text)) return this.echo(text);
    const id = `${key ?? ''}\0${text}`;
    const aside = this.asides.get(id) ?? { text, key };
    this.asides.set(id, aside);
    const echo = this.echo(text);
    return {
      text,
      get edits() {
        const own = aside.field!.edits;
        return covered(own) > covered(echo.edits) ? own : echo.edits;
      },
    };
  }

  /** Is not scanned, but changes as the same text does elsewhere in the package. */
  echo(text: string): Passage {
    const { echoes } = this;
    echoes.set(text, []);
    return {
      text,
      get edits() {
        return echoes.get(text)!;
      },
    };
  }

  endReading(): void {
    for (const aside of this.asides.values()) {
      aside.field = this.transcript.add(aside.text, { key: aside.key });
      this.separate('\n');
    }
    this.endField = this.transcript.fieldCount;
  }

  startWriting(): void {
    for (let i = this.firstField; i < this.endField; i++) {
      const { text, edits } = this.transcript.fieldAt(i);
      const known = edits.length > 0 ? this.echoes.get(text) : undefined;
      if (known && covered(edits) > covered(known)) this.echoes.set(text, edits);
    }
  }
}
